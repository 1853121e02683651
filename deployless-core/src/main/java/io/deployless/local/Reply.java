package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;

/** An HTTP response. */
@SuppressWarnings("ArrayRecordComponent") // It is only sent, never compared.
record Reply(int status, Headers headers, byte[] body) {
  static Reply of(int status, String type, String body) {
    Headers headers = new Headers();
    headers.set("Content-Type", type);
    return new Reply(status, headers, body.getBytes(StandardCharsets.UTF_8));
  }

  static Reply json(int status, JsonNode body) {
    return of(status, "application/json", body.toString());
  }

  /** An error in API Gateway's own form. */
  static Reply message(int status, String message) {
    return json(status, Json.object().put("message", message));
  }

  /** What a function's result stands for; empty if it is not a proxy response. */
  static Optional<Reply> ofResult(JsonNode result) {
    int status = result.path("statusCode").asInt();
    if (status < 200 || status > 999) {
      return Optional.empty();
    }
    try {
      Headers headers = new Headers();
      result
          .path("multiValueHeaders")
          .forEachEntry((name, values) -> values.forEach(one -> headers.add(name, one.asText())));
      headers.remove("Transfer-Encoding");
      String text = result.path("body").asText("");
      byte[] body =
          result.path("isBase64Encoded").asBoolean()
              ? Base64.getDecoder().decode(text)
              : text.getBytes(StandardCharsets.UTF_8);
      return Optional.of(new Reply(status, headers, body));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  Reply with(String header, String value) {
    headers.set(header, value);
    return this;
  }

  void send(HttpExchange exchange) throws IOException {
    try (exchange) {
      exchange.getResponseHeaders().putAll(headers);
      boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(status, empty ? -1 : body.length);
      if (!empty) {
        exchange.getResponseBody().write(body);
      }
    }
  }
}
