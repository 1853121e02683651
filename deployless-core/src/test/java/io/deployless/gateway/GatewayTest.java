package io.deployless.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.model.Auth;
import io.deployless.model.Framework;
import io.deployless.model.Route;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GatewayTest {
  private static final String IAM_AND_KEYS = "api: {auth: {type: iam}, api_keys: true}";

  @TempDir Path root;

  @Test
  void namesVariablesByPositionAndWidensWhatTheGatewayRejects() {
    Gateway gateway =
        flask("")
            .route("GET /u/<id>", "A")
            .route("GET /u/<name>/x", "A")
            .route("GET /files/<name>.json", "A")
            .route("GET /wiki/<path:page>/edit", "A")
            .route("GET /v1/things:search/café", "A")
            .route("GET /t/", "A")
            .compile();

    assertThat(gateway.operations().stream().map(Operation::path).distinct())
        .containsExactlyInAnyOrder(
            "/",
            "/{proxy+}",
            "/u/{p2}",
            "/u/{p2}/x",
            "/files/{p2}",
            "/wiki/{proxy+}",
            "/v1/{p2}/{p3}",
            "/t");
  }

  @Test
  void keepsAVariableAndAGreedyOneApartWithoutMakingThemSiblings() {
    Model model = flask("").route("GET /u/<id>", "A").route("GET,PUT /u/<path:rest>", "B");
    Gateway gateway = model.compile();

    assertThat(taker(gateway, "GET /u/1")).isEqualTo("GET /u/{p2} A none [v0]");
    assertThat(taker(gateway, "PUT /u/1")).isEqualTo("PUT /u/{p2} B none [v1]");
    assertThat(taker(gateway, "GET /u/1/2")).isEqualTo("GET /u/{p2}/{proxy+} B none [v1]");
    assertThat(gateway.match("GET", "/u/a%20b/c/d").orElseThrow().parameters())
        .isEqualTo(Map.of("p2", "a%20b", "proxy", "c/d"));
  }

  @Test
  void sendsUnknownPathsAndWrongMethodsToTheDefaultFunctionUnderTheGlobalAuth() {
    Gateway gateway = flask(IAM_AND_KEYS).route("GET /a", "A", Auth.NONE).compile();

    assertThat(taker(gateway, "POST /a")).isEqualTo("ANY /{proxy+} App iam+api_key []");
    assertThat(taker(gateway, "GET /b/c")).isEqualTo("ANY /{proxy+} App iam+api_key []");
    assertThat(taker(gateway, "GET /")).isEqualTo("ANY / App iam+api_key []");
    assertThat(gateway.match("GET", "/b").orElseThrow().operation().admitsUnknown()).isTrue();
    assertThat(gateway.match("GET", "/a").orElseThrow().operation().admitsUnknown()).isFalse();
    assertThat(gateway.match("OPTIONS", "/b").orElseThrow().operation().admitsUnknown()).isFalse();
  }

  @Test
  void givesHeadTheAuthOfGetAndLeavesPreflightsOpen() {
    for (Framework framework : Framework.values()) {
      Gateway gateway = new Model(root, framework, IAM_AND_KEYS).route("GET /a", "A").compile();

      assertThat(taker(gateway, "HEAD /a")).startsWith("HEAD /a A iam+api_key");
      assertThat(taker(gateway, "OPTIONS /a")).isEqualTo("OPTIONS /a A none []");
    }
  }

  @Test
  void keepsTheAuthOfAViewThatHandlesOptions() {
    Model model = flask(IAM_AND_KEYS).route("GET,OPTIONS /a", "A");

    assertThat(taker(model.compile(), "OPTIONS /a")).isEqualTo("OPTIONS /a A iam+api_key [v0]");
    assertThat(model.problems())
        .singleElement()
        .asString()
        .startsWith("routes.py:1:1: W04 the view of /a handles OPTIONS itself");
  }

  @Test
  void refusesMergedRoutesThatDifferInFunctionOrAuth() {
    Model model =
        flask("api: {api_keys: true}")
            .route("GET /i/<int:n>", "A")
            .route("GET /i/<s>", "B")
            .route("POST /t", "A")
            .route("POST /t/", "A", Auth.NONE)
            .route("GET /same/<a>", "A")
            .route("GET /same/<b>", "B");

    assertThat(model.problems())
        .containsExactly(
            "routes.py:2:1: E33 GET /i/<s> and /i/<int:n> are both /i/{p2} to API Gateway, but"
                + " they belong to B and A",
            "routes.py:4:1: E46 POST /t/ and /t are both /t to API Gateway, but their auth is none"
                + " and api_key",
            "routes.py:6:1: E33 GET /same/<b> is also a route of A");
  }

  @Test
  void letsAFunctionWithBothViewsServeMergedRoutes() {
    Model model =
        flask("")
            .function("B", 30, false, List.of("A", "B"))
            .route("GET /i/<int:n>", "A")
            .route("GET /i/<s>", "B");

    assertThat(taker(model.compile(), "GET /i/1")).isEqualTo("GET /i/{p2} B none [v0, v1]");
    assertThat(model.problems()).isEmpty();
  }

  @Test
  void letsAFeatureServeTheCatchAllOfTheAppIfItHasTheCode() {
    Model model =
        flask("")
            .function("A", 30, false, List.of("App", "A"))
            .route("GET /<path:page>", "App")
            .route("GET /a/<int:n>", "A")
            .route("GET /b/<int:n>", "B");

    assertThat(taker(model.compile(), "GET /a/x")).isEqualTo("GET /a/{p2} A none [v0, v1]");
    assertThat(model.problems())
        .singleElement()
        .asString()
        .startsWith("routes.py:1:1: W04 GET /<path:page> cannot answer requests for /b/{p2}");
  }

  @Test
  void neverListsARouteWhoseRuleTheFrameworkGivesToAViewWithOtherAuth() {
    Model model =
        flask("api: {auth: {type: iam}}")
            .function("A", 30, false, List.of("App", "A"))
            .route("GET /<path:page>", "App")
            .route("GET,POST /<path:page>", "A", Auth.NONE)
            .route("GET /a/<int:n>", "A", Auth.NONE);
    Gateway gateway = model.compile();

    assertThat(taker(gateway, "GET /a/x")).isEqualTo("GET /a/{p2} A none [v2]");
    assertThat(taker(gateway, "POST /a/x")).isEqualTo("POST /{proxy+} A none [v1]");
  }

  @Test
  void followsFastApisOrderWhereTheGatewayWouldNot() {
    Model model =
        new Model(root, Framework.FASTAPI, "")
            .route("GET /users/{id}", "A")
            .route("GET /users/me", "B")
            .route("GET /{org}/teams/all", "C")
            .route("GET /acme/teams/{team}", "D");
    Gateway gateway = model.compile();

    assertThat(taker(gateway, "GET /users/me")).isEqualTo("GET /users/me A none [v0]");
    assertThat(taker(gateway, "GET /acme/teams/all")).isEqualTo("GET /acme/teams/all C none [v2]");
    assertThat(taker(gateway, "GET /acme/teams/x")).isEqualTo("GET /acme/teams/{p3} D none [v3]");
    assertThat(model.problems()).isEmpty();
  }

  @Test
  void sendsAnOpenPrefixWholeToItsFunctionAheadOfACatchAll() {
    Model model =
        flask("api: {auth: {type: iam}}")
            .route("GET /<path:page>", "App")
            .route("GET /admin/login", "B", Auth.NONE)
            .open("/admin", "A", Model.IAM);
    Gateway gateway = model.compile();

    assertThat(taker(gateway, "GET /admin")).isEqualTo("ANY /admin A iam []");
    assertThat(taker(gateway, "GET /admin/x/y")).isEqualTo("ANY /admin/{proxy+} A iam []");
    assertThat(taker(gateway, "GET /admin/login")).isEqualTo("GET /admin/login B none [v1]");
    assertThat(taker(gateway, "OPTIONS /admin/x")).isEqualTo("OPTIONS /admin/{proxy+} A none []");
  }

  @Test
  void refusesUnknownRoutesWhoseAuthOrOwnerIsInDoubt() {
    String iam = "api: {auth: {type: iam}}";
    assertThat(flask(iam).open("/", "A", Auth.NONE).problems())
        .singleElement()
        .asString()
        .startsWith("A/open.py:1:1: E46");
    assertThat(flask(iam).open("/a", "A", Auth.NONE).open("/a/b", "A", Model.IAM).problems())
        .singleElement()
        .asString()
        .contains("E46 routes under /a are unknown");
    assertThat(flask(iam).open("/a", "A", Model.IAM).open("/a", "B", Model.IAM).problems())
        .containsExactly(
            "B/open.py:1:1: E33 both A and B have routes under /a that are unknown at build time");
    assertThat(flask(iam).open("/a", "A", Auth.NONE).open("/b", "A", Model.IAM).problems())
        .isEmpty();
  }

  @Test
  void foldsPrefixesToStayWithinTheResourceQuota() {
    Model model = flask("api: {auth: {type: iam}}").route("GET /f0/open", "F0", Auth.NONE);
    for (int i = 0; i < 400; i++) {
      model.route("GET /f" + i % 4 + "/r" + i, "F" + i % 4);
    }
    Gateway gateway = model.compile();

    assertThat(taker(gateway, "GET /f0/r4")).isEqualTo("GET /f0/r4 F0 iam [v5]");
    assertThat(taker(gateway, "GET /f1/r1")).startsWith("ANY /f1/{proxy+} F1 iam [v2, v6,");
    assertThat(taker(gateway, "OPTIONS /f1/r1")).isEqualTo("OPTIONS /f1/{proxy+} F1 none []");
    assertThat(model.problems()).singleElement().asString().contains("W09 a path for each route");
  }

  @Test
  void warnsOfAQuotaThatFoldingCannotMeet() {
    Model model = flask("");
    for (int i = 0; i < 400; i++) {
      model.route("GET /r" + i, "F" + i % 4);
    }

    assertThat(model.problems())
        .singleElement()
        .asString()
        .contains("W09 the API has 402 gateway resources");
  }

  @Test
  void reportsWhatRoutesAskInVain() {
    Model model =
        flask("api: {domain: {domain_name: api.example.com}}")
            .function("A", 120, false, List.of("A"))
            .route("GET /fine", "A")
            .route("PROPFIND /dav", "A")
            .route("GET /ping", "A")
            .route("GET /keyed", "A", Model.KEY);

    assertThat(model.problems())
        .containsExactly(
            "routes.py:1:1: W07 the timeout is 120 s, but API Gateway answers 504 after 29 s while"
                + " the function runs on",
            "routes.py:2:1: W04 API Gateway does not pass on PROPFIND for /dav",
            "routes.py:3:1: W04 API Gateway answers /ping itself on a custom domain",
            "routes.py:4:1: E53 /keyed has auth=\"api_key\", but the API has no key");
  }

  private Model flask(String yaml) {
    return new Model(root, Framework.FLASK, yaml);
  }

  private static String taker(Gateway gateway, String request) {
    String[] words = request.split(" ");
    Operation found = gateway.match(words[0], words[1]).orElseThrow().operation();
    return String.join(
        " ",
        found.method(),
        found.path(),
        found.function(),
        found.auth().label(),
        found.routes().stream().map(Route::endpoint).toList().toString());
  }
}
