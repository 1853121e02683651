package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.deployless.gateway.Gateway;
import io.deployless.gateway.Operation;
import io.deployless.progress.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Does API Gateway's part in a request, and logs one line for it. */
final class RestApi implements HttpHandler {
  private static final Set<String> METHODS =
      Set.of("DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT");
  private static final int DEFAULT_TIMEOUT = 29;
  private static final String ERROR_HEADERS =
      "/Resources/Api/Properties/DefinitionBody/x-amazon-apigateway-gateway-responses"
          + "/DEFAULT_4XX/responseParameters";

  private final Reloader reloader;
  private final Workers workers;
  private final Admission admission;
  private final Executor executor;
  private final Progress progress;

  /** A reply, and who gave it or why. */
  private record Answer(Reply reply, String remark) {}

  RestApi(
      Reloader reloader,
      Workers workers,
      Admission admission,
      Executor executor,
      Progress progress) {
    this.reloader = reloader;
    this.workers = workers;
    this.admission = admission;
    this.executor = executor;
    this.progress = progress;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    long start = System.nanoTime();
    Answer answer = answer(exchange, reloader.current());
    progress.status(
        String.join(
            " ",
            exchange.getRequestMethod().replaceAll("\\P{Graph}", "?"),
            ProxyEvent.path(exchange),
            String.valueOf(answer.reply().status()),
            Duration.ofNanos(System.nanoTime() - start).toMillis() + " ms",
            answer.remark()));
    answer.reply().send(exchange);
  }

  private Answer answer(HttpExchange exchange, Release release) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(Workers.PAYLOAD_LIMIT);
    exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
    String method = exchange.getRequestMethod();
    Optional<Gateway.Match> match =
        release.build().gateway().match(method, ProxyEvent.path(exchange));
    if (match.isEmpty() || !METHODS.contains(method)) {
      return error(release, 403, "Missing Authentication Token", "(the API has no such operation)");
    }
    Operation operation = match.get().operation();
    Headers headers = exchange.getRequestHeaders();
    Optional<Admission.Refusal> refusal = admission.check(operation.auth(), headers);
    if (refusal.isPresent()) {
      Admission.Refusal why = refusal.get();
      return error(release, why.status(), why.message(), "(" + why.reason() + ")");
    }
    String id = UUID.randomUUID().toString();
    String stage = release.project().settings().stage();
    JsonNode event =
        ProxyEvent.of(
            exchange, body, match.get(), stage, id, admission.caller(operation.auth(), headers));
    if (Json.bytes(event).length > Workers.PAYLOAD_LIMIT) {
      return error(release, 413, "Request Too Long", "(over Lambda's 6 MB once encoded)");
    }
    return integrate(release, release.program(operation.function()), id, event);
  }

  /** As on AWS, the function runs on when the gateway stops waiting. */
  private Answer integrate(Release release, Program program, String id, JsonNode event) {
    int seconds = release.project().settings().api().integrationTimeout().orElse(DEFAULT_TIMEOUT);
    Optional<Outcome> outcome =
        CompletableFuture.supplyAsync(
                () -> Optional.of(workers.invoke(program, id, event)), executor)
            .completeOnTimeout(Optional.empty(), seconds, TimeUnit.SECONDS)
            .join();
    if (outcome.isEmpty()) {
      return error(release, 504, "Endpoint request timed out", program + " (still running)");
    }
    if (outcome.get() instanceof Outcome.Returned returned) {
      return Json.parse(returned.json())
          .flatMap(Reply::ofResult)
          .map(reply -> new Answer(reply, program.name()))
          .orElseGet(
              () ->
                  error(release, 502, "Internal server error", program + " (malformed response)"));
    }
    return error(release, 502, "Internal server error", program + " (" + outcome.get() + ")");
  }

  private static Answer error(Release release, int status, String message, String remark) {
    Reply reply = Reply.message(status, message);
    release
        .template()
        .at(ERROR_HEADERS)
        .forEachEntry(
            (key, quoted) ->
                reply.with(
                    key.substring(key.lastIndexOf('.') + 1), quoted.asText().replace("'", "")));
    return new Answer(reply, remark);
  }
}
