package io.deployless.local;

import static io.deployless.local.Served.eventually;
import static io.deployless.local.Served.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.htmlunit.WebClient;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server for {@code serve/shop.txt}, used as its developer would use it. */
class ServeTest {
  private static final String[] SIGNED_IN = {"Authorization", "any", "x-api-key", "local-api-key"};

  @TempDir static Path root;
  private static Served shop;

  @BeforeAll
  static void serve() throws IOException {
    Served.shop(root);
    Map<String, String> host = Map.of("DB_NAME", "books", "AWS_PROFILE", "work", "EDITOR", "vi");
    shop = new Served(root, Served.REQUEST, host);
  }

  @AfterAll
  static void stop() {
    shop.close();
  }

  @Nested
  class Requests {
    @Test
    void reachTheViewDecodedOnceAndAreLoggedInOneLine() throws Exception {
      JsonNode seen = json(shop.ok("GET /echo/path/a%20b/%2541%ED%95%9C?f=1&f=%2B2&e"));

      assertThat(seen.get("rest").asText()).isEqualTo("a b/%41한");
      assertThat(seen.get("query")).isEqualTo(json("{\"e\": [\"\"], \"f\": [\"1\", \"+2\"]}"));
      assertThat(seen.get("url").asText()).isEqualTo(shop.url() + "/echo/path/a");
      assertThat(shop.log)
          .filteredOn(line -> line.contains("/a%20b/"))
          .singleElement()
          .asString()
          .matches("GET /echo/path/\\S+ 200 \\d+ ms EchoFunction");
    }

    @Test
    void keepTheirBytesAndEveryCookie() throws Exception {
      byte[] bytes = new byte[100_000];
      new Random(1).nextBytes(bytes);

      HttpResponse<byte[]> response =
          Served.send(
              "POST", shop.url() + "/echo/bytes", bytes, HttpResponse.BodyHandlers.ofByteArray());

      assertThat(response.body()).isEqualTo(bytes);
      assertThat(response.headers().allValues("Set-Cookie")).hasSize(2);
    }

    @Test
    void ofUnknownPathsAndWrongMethodsGetTheAppsOwnAnswer() throws Exception {
      assertThat(shop.send("GET /nowhere", SIGNED_IN).statusCode()).isEqualTo(404);
      assertThat(shop.send("PUT /echo/pid", SIGNED_IN).statusCode()).isEqualTo(405);
      assertThat(shop.ok("HEAD /echo/pid")).isEmpty();
    }

    @Test
    void andResponsesOverLambdasLimitAreRefused() throws Exception {
      assertThat(shop.send("POST /echo/bytes " + "x".repeat(5_000_000)).statusCode())
          .isEqualTo(413);
      assertThat(shop.send("GET /echo/huge").statusCode()).isEqualTo(502);
    }

    @Test
    void needTheKeyAndTheAuthorizersHeader() throws Exception {
      HttpResponse<String> anonymous = shop.send("GET /me");

      assertThat(anonymous.statusCode()).isEqualTo(401);
      assertThat(anonymous.headers().allValues("Access-Control-Allow-Origin"))
          .containsExactly("https://shop.example");
      assertThat(shop.send("GET /me", "Authorization", "any").statusCode()).isEqualTo(403);
      assertThat(shop.send("GET /me", "Authorization", "a", "x-api-key", "b").statusCode())
          .isEqualTo(403);
      assertThat(shop.send("OPTIONS /me").statusCode()).isEqualTo(200);
      assertThat(shop.log)
          .anyMatch(line -> line.startsWith("The cognito authorizer is not run"))
          .anyMatch(line -> line.endsWith("x-api-key: local-api-key"));
    }

    @Test
    void carryTheClaimsOfAToken() throws Exception {
      byte[] claims =
          "{\"sub\": \"ann\", \"groups\": [\"a\", \"b\"]}".getBytes(StandardCharsets.UTF_8);
      String token = "Bearer e30." + Base64.getUrlEncoder().encodeToString(claims) + ".x";

      assertThat(json(shop.ok("GET /me", "Authorization", token, "x-api-key", "local-api-key")))
          .isEqualTo(json("{\"sub\": \"ann\", \"groups\": \"a,b\"}"));
      assertThat(json(shop.ok("GET /me", SIGNED_IN)).get("sub").asText()).isEqualTo("local");
    }
  }

  @Nested
  class Functions {
    @Test
    void haveTheirOwnVariablesAndNoneOfTheMachines() throws Exception {
      JsonNode env = json(shop.ok("GET /echo/env"));

      assertThat(env.get("GREETING").asText()).isEqualTo("hello");
      assertThat(env.get("SECRET_TOKEN").asText()).isEqualTo("s3cr3t#value");
      assertThat(env.get("DB_NAME").asText()).isEqualTo("books");
      assertThat(env.get("DB_HOST").asText()).isEqualTo("local-db_host");
      assertThat(env.get("AWS_ENDPOINT_URL").asText()).startsWith("http://127.0.0.1:");
      assertThat(env.fieldNames())
          .toIterable()
          .doesNotContain("EDITOR", "AWS_PROFILE", "ORDERS_TABLE");
      shop.awaitLog("[EchoFunction] the token is ****");
      assertThat(shop.log).noneMatch(line -> line.contains("s3cr3t"));
    }

    @Test
    void showTheUsersFileInATraceback() throws Exception {
      assertThat(shop.send("GET /echo/raise").statusCode()).isEqualTo(500);

      shop.awaitLog(
          "File \"" + root.resolve("app/features/echo/routes.py") + "\", line 51, in raises");
      try (Stream<Path> files = Files.walk(root)) {
        assertThat(files).noneMatch(file -> file.endsWith("__pycache__"));
      }
    }

    @Test
    void stopAtTheirTimeout() throws Exception {
      assertThat(shop.send("GET /slow").statusCode()).isEqualTo(502);

      shop.awaitLog("Task timed out after 1 seconds");
    }

    @Test
    void stayWarmAndStartAgainAfterACrash() throws Exception {
      String pid = shop.ok("GET /echo/pid");

      assertThat(shop.ok("GET /echo/pid")).isEqualTo(pid);
      assertThat(shop.send("GET /echo/exit").statusCode()).isEqualTo(502);
      assertThat(shop.ok("GET /echo/pid")).isNotEqualTo(pid);
    }

    @Test
    void withoutRoutesCanBeTriggered() throws Exception {
      JsonNode expected = json("[\"aws.events\", \"NightlyFunction\", \"hello\"]");
      HttpResponse<String> failed = shop.send("POST /_deployless/invoke/NightlyFunction {}");

      assertThat(json(shop.ok("POST /_deployless/invoke/NightlyFunction"))).isEqualTo(expected);
      assertThat(json(shop.ok("GET /store/nightly"))).isEqualTo(expected);
      assertThat(failed.statusCode()).isEqualTo(500);
      assertThat(json(failed.body()).get("errorType").asText()).isEqualTo("KeyError");
      assertThat(shop.send("POST /_deployless/invoke/NightlyFunction {").statusCode())
          .isEqualTo(400);
      assertThat(shop.send("GET /_deployless/invoke/NightlyFunction").statusCode()).isEqualTo(405);
      assertThat(shop.send("POST /_deployless/invoke/AccountFunction").body())
          .contains("[NightlyFunction, ReactFunction]");
    }
  }

  @Nested
  class Resources {
    @Test
    void aKeyAndAParameterExist() throws Exception {
      assertThat(shop.ok("GET /store/motto")).isEqualTo("open late");
    }

    @Test
    void aTableExistsInAnyRegionAndItsStreamIsDelivered() throws Exception {
      assertThat(json(shop.ok("POST /store/orders/tea")))
          .isEqualTo(json("{\"table\": \"orders-dev\", \"count\": 1}"));

      eventually(() -> shop.ok("GET /store/seen").contains("order tea"));
    }

    @Test
    void aBucketNotifiesByPrefix() throws Exception {
      assertThat(shop.ok("POST /store/uploads/out/a.txt text")).isEqualTo("text");
      shop.ok("POST /store/uploads/in/b.txt text");

      eventually(() -> shop.ok("GET /store/seen").contains("upload in/b.txt"));
      assertThat(shop.ok("GET /store/seen")).doesNotContain("a.txt");
    }

    @Test
    void aQueueDeliversWhatPassesItsFilterAndKeepsWhatFailed() throws Exception {
      for (String job : List.of("skipped", "done", "doomed")) {
        shop.ok("POST /store/jobs/" + job);
      }

      eventually(() -> shop.ok("GET /store/seen").contains("job doomed"));
      eventually(() -> shop.ok("GET /store/jobs").equals("1"));
      assertThat(shop.ok("GET /store/seen")).contains("job done").doesNotContain("skipped");
    }

    @Test
    void areOnlyLookedUpWhenTheAccountIsAskedFor(@TempDir Path other) throws Exception {
      Served.shop(other).write("app/features/more/routes.py", MORE);
      String moto = json(shop.ok("GET /echo/env")).get("AWS_ENDPOINT_URL").asText();
      Map<String, String> account =
          Map.of(
              "AWS_ENDPOINT_URL", moto,
              "AWS_REGION", "us-east-1",
              "AWS_ACCESS_KEY_ID", "test",
              "AWS_SECRET_ACCESS_KEY", "test",
              "AWS_EC2_METADATA_DISABLED", "true");

      try (Served real = new Served(other, Served.REQUEST.withAws(true), account)) {
        assertThat(real.ok("GET /store/motto")).isEqualTo("open late");
        assertThat(real.log)
            .contains("AWS is your real account, in us-east-1")
            .anyMatch(line -> line.startsWith("UndeployedTable was not found in AWS"));
      }
    }

    private static final String MORE =
        """
        import deployless as dpl
        from flask import Blueprint

        table = dpl.DynamoDB("undeployed")
        more_bp = Blueprint("more", __name__)

        @more_bp.get("/more")
        def more():
            return table.name
        """;
  }

  @Nested
  class Page {
    @Test
    void drawsTheAppWithTheUsersTextAsText() throws Exception {
      try (WebClient browser = browser()) {
        HtmlPage page = open(browser);

        assertThat(texts(page, ".function h3")).contains("EchoFunction", "ReactFunction");
        assertThat(texts(page, ".resource h3")).contains("orders-dev", "seen", "jobs-dev");
        assertThat(texts(page, ".function small")).contains("read /dev/shop/motto", "crud seen");
        assertThat(texts(page, ".entry")).contains("GET/mecognito+api_key", "cronrate(1 day)");
        assertThat(page.querySelectorAll("#wires .event")).hasSize(3);
        assertThat(texts(page, ".function small")).anyMatch(text -> text.startsWith("<img src=x"));
        assertThat(page.querySelectorAll("img")).isEmpty();
      }
    }

    @Test
    void triesRoutesAndTriggers() throws Exception {
      try (WebClient browser = browser()) {
        HtmlPage page = open(browser);

        choose(page, "/me");
        assertThat(submit(page)).startsWith("200").contains("\"sub\": \"local\"");
        choose(page, "/echo/path/<path:rest>");
        assertThat(submit(page)).startsWith("Put a value in place");
        page.<HtmlInput>getHtmlElementById("path").setValue("/echo/path/%3Cb%3Ebold");
        assertThat(submit(page)).contains("\"rest\": \"<b>bold\"");
        choose(page, "rate(1 day)");
        assertThat(submit(page)).startsWith("200").contains("aws.events");
      }
    }

    @Test
    void andMotoRefuseOtherOrigins() throws Exception {
      URI moto = URI.create(json(shop.ok("GET /echo/env")).get("AWS_ENDPOINT_URL").asText());
      String own = "Host: " + shop.url().getAuthority();
      String trigger = "POST /_deployless/invoke/NightlyFunction";

      assertThat(status(shop.url(), "GET /_deployless/app.json", own)).isEqualTo("200");
      assertThat(status(shop.url(), "GET /_deployless/app.json", "Host: a.example"))
          .isEqualTo("403");
      assertThat(status(shop.url(), trigger, own, "Origin: https://a.example")).isEqualTo("403");
      assertThat(status(shop.url(), trigger, own, "Origin: null")).isEqualTo("403");
      assertThat(status(moto, "GET /", "Host: a.example")).isEqualTo("403");
      assertThat(status(moto, "GET /", "Host: localhost", "Origin: https://a.example"))
          .isEqualTo("403");
      assertThat(shop.send("GET /_deployless/").headers().firstValue("Content-Security-Policy"))
          .get()
          .asString()
          .contains("default-src 'none'", "frame-ancestors 'none'");
    }

    private static WebClient browser() {
      WebClient browser = new WebClient();
      browser.getOptions().setCssEnabled(false);
      return browser;
    }

    private static HtmlPage open(WebClient browser) throws Exception {
      HtmlPage page = browser.getPage(shop.url() + "/_deployless");
      eventually(
          () ->
              !page.querySelectorAll("#legend").isEmpty() && texts(page, ".function").size() == 6);
      // Scripts hold this lock, so the drawing is complete once it has been taken.
      page.executeJavaScript("null");
      return page;
    }

    private static void choose(HtmlPage page, String rule) throws IOException {
      DomNode label = page.querySelectorAll(".rule").get(texts(page, ".rule").indexOf(rule));
      ((DomElement) label.getParentNode()).click();
    }

    private static String submit(HtmlPage page) throws Exception {
      page.getElementById("send").click();
      eventually(() -> !texts(page, "#status").get(0).startsWith("Waiting"));
      return String.join("\n", texts(page, "#status, #response-body"));
    }

    /** Read by a script, since the page's own scripts may be changing it. */
    private static List<String> texts(HtmlPage page, String selector) {
      String script =
          "JSON.stringify(Array.from(document.querySelectorAll('%s')).map(n => n.textContent))";
      Object found = page.executeJavaScript(script.formatted(selector)).getJavaScriptResult();
      return json(found.toString()).valueStream().map(JsonNode::asText).toList();
    }

    /** Java's HTTP client does not let a caller choose the {@code Host}. */
    private static String status(URI server, String request, String... headers) throws IOException {
      try (Socket socket = new Socket(server.getHost(), server.getPort())) {
        String head = request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
        return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8)
            .substring(9);
      }
    }
  }
}
