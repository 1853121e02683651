package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.DiagnosticRenderer;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.progress.Progress;
import io.deployless.shipped.Shipped;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The server's own paths: the page, its data, and the triggers of functions without routes. */
final class Console implements HttpHandler {
  static final String PATH = "/_deployless";

  private static final Map<String, String> FILES =
      Map.of("index.html", "text/html", "page.css", "text/css", "page.js", "text/javascript");
  private static final Pattern OWN_HOST = Pattern.compile("(127\\.0\\.0\\.1|localhost)(:\\d+)?");
  private static final Pattern TRIGGER = Pattern.compile("invoke/([^/]+)");
  private static final Pattern LAMBDA_API =
      Pattern.compile("2015-03-31/functions/(?:arn:.*:function:)?([^/:]+)(?::[^/]+)?/invocations");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final Reloader reloader;
  private final Workers workers;
  private final Admission admission;
  private final Executor executor;
  private final Progress progress;
  private final String backing;

  /** The page names what is {@code backing} the resources. */
  Console(
      Reloader reloader,
      Workers workers,
      Admission admission,
      Executor executor,
      Progress progress,
      String backing) {
    this.reloader = reloader;
    this.workers = workers;
    this.admission = admission;
    this.executor = executor;
    this.progress = progress;
    this.backing = backing;
  }

  static boolean owns(String path) {
    return path.equals(PATH) || path.startsWith(PATH + "/");
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    reply(exchange)
        .with("Content-Security-Policy", POLICY)
        .with("Cross-Origin-Resource-Policy", "same-origin")
        .with("X-Content-Type-Options", "nosniff")
        .with("Cache-Control", "no-store")
        .send(exchange);
  }

  private Reply reply(HttpExchange exchange) throws IOException {
    if (!isOwn(exchange.getRequestHeaders())) {
      return Reply.message(403, "Only this server's own page and local programs may use " + PATH);
    }
    String path = exchange.getRequestURI().getPath();
    if (path.equals(PATH)) {
      return Reply.message(307, "See " + PATH + "/").with("Location", PATH + "/");
    }
    String name = path.equals(PATH + "/") ? "index.html" : path.substring(PATH.length() + 1);
    if (FILES.containsKey(name)) {
      return Reply.of(
          200, FILES.get(name) + "; charset=utf-8", Shipped.text(Console.class, "page/" + name));
    } else if (name.equals("app.json")) {
      return Reply.json(200, Picture.of(reloader.release()));
    } else if (name.equals("state.json")) {
      return Reply.json(200, state());
    }
    for (Pattern form : List.of(TRIGGER, LAMBDA_API)) {
      Matcher call = form.matcher(name);
      if (call.matches()) {
        return exchange.getRequestMethod().equals("POST")
            ? invoke(exchange, call.group(1), form.equals(TRIGGER) ? 500 : 200)
            : Reply.message(405, "Use POST").with("Allow", "POST");
      }
    }
    return Reply.message(404, "Not found");
  }

  /**
   * Another site can make a browser send requests here, and can point a name of its own at this
   * address. The first shows in {@code Origin}, the second in {@code Host}.
   */
  private static boolean isOwn(Headers headers) {
    String host = Objects.requireNonNullElse(headers.getFirst("Host"), "");
    String origin = headers.getFirst("Origin");
    return OWN_HOST.matcher(host).matches() && (origin == null || origin.equals("http://" + host));
  }

  private JsonNode state() {
    ObjectNode state =
        Json.object()
            .put("build", reloader.release().number())
            .put("apiKey", admission.apiKey())
            .put("backing", backing);
    List<Diagnostic> found = reloader.diagnostics();
    state.put("failed", found.stream().anyMatch(Diagnostic::isError));
    return state.set(
        "diagnostics", Json.of(found.stream().map(DiagnosticRenderer::render).toList()));
  }

  /** Lambda's own API answers 200 for a failed function, and tells of it in a header. */
  private Reply invoke(HttpExchange exchange, String function, int statusOfFailure)
      throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(Workers.PAYLOAD_LIMIT + 1);
    if (body.length > Workers.PAYLOAD_LIMIT) {
      return Reply.message(413, "An event can have at most 6 MB");
    }
    Release release = reloader.current();
    Project project = release.project();
    Optional<Lambda> lambda = project.lambda(function).filter(found -> !found.isHttp());
    if (lambda.isEmpty()) {
      return Reply.message(404, "These functions can be triggered: " + triggerable(project))
          .with("X-Amzn-ErrorType", "ResourceNotFoundException");
    }
    String text = new String(body, StandardCharsets.UTF_8);
    Optional<JsonNode> event =
        text.isBlank()
            ? Optional.of(SampleEvents.of(lambda.get(), project.settings()))
            : Json.parse(text);
    if (event.isEmpty()) {
      return Reply.message(400, "The event is not JSON");
    }
    Program program = release.program(function);
    if ("Event".equals(exchange.getRequestHeaders().getFirst("X-Amz-Invocation-Type"))) {
      executor.execute(() -> run(program, event.get()));
      return Reply.of(202, "application/json", "");
    }
    Outcome outcome = run(program, event.get());
    if (outcome instanceof Outcome.Failed failed) {
      JsonNode error =
          Json.object().put("errorType", failed.type()).put("errorMessage", failed.message());
      return Reply.json(statusOfFailure, error).with("X-Amz-Function-Error", "Unhandled");
    }
    return Reply.of(200, "application/json", ((Outcome.Returned) outcome).json());
  }

  static List<String> triggerable(Project project) {
    return project.lambdas().stream().filter(one -> !one.isHttp()).map(Lambda::logicalId).toList();
  }

  private Outcome run(Program program, JsonNode event) {
    long start = System.nanoTime();
    Outcome outcome = workers.invoke(program, UUID.randomUUID().toString(), event);
    long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
    progress.status(
        outcome instanceof Outcome.Failed
            ? "EVENT " + program + " failed " + millis + " ms (" + outcome + ")"
            : "EVENT " + program + " done " + millis + " ms");
    return outcome;
  }
}
