package io.deployless.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import software.amazon.awssdk.core.SdkPojo;

/**
 * A loopback server that answers the SDK from a script, for what moto cannot show. A reply is one
 * of the SDK's own response objects, so it cannot stray from the service's model.
 */
final class ScriptedAws implements AutoCloseable {
  /** A request: its operation, its query parameters or JSON members, and its headers and body. */
  record Request(
      String operation,
      Map<String, String> parameters,
      Map<String, List<String>> headers,
      String body) {}

  /** An error reply. */
  record Fault(int status, String code, String message) {}

  /** A reply of a REST service. */
  record Raw(int status, Map<String, String> headers, String body) {}

  private final HttpServer server;
  private final Map<String, Deque<Object>> script = new HashMap<>();
  private final Map<String, Runnable> effects = new HashMap<>();
  private final List<Request> requests = new CopyOnWriteArrayList<>();

  ScriptedAws() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.start();
  }

  URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
  }

  /**
   * Sets an operation's replies, of which the last repeats. A REST operation goes by its HTTP
   * method.
   */
  synchronized ScriptedAws on(String operation, Object... replies) {
    script.put(operation, new ArrayDeque<>(List.of(replies)));
    return this;
  }

  /** Runs this, usually to change the script, once an operation has its reply. */
  synchronized ScriptedAws after(String operation, Runnable effect) {
    effects.put(operation, effect);
    return this;
  }

  List<String> operations() {
    return requests.stream().map(Request::operation).toList();
  }

  List<Request> requests(String operation) {
    return requests.stream().filter(request -> request.operation().equals(operation)).toList();
  }

  private synchronized void handle(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    String target = exchange.getRequestHeaders().getFirst("X-Amz-Target");
    Map<String, String> parameters =
        new HashMap<>(Map.of("path", exchange.getRequestURI().toString()));
    if (target != null) {
      new ObjectMapper()
          .readTree(body)
          .properties()
          .forEach(
              member ->
                  parameters.put(
                      member.getKey(),
                      member.getValue().isValueNode()
                          ? member.getValue().asText()
                          : member.getValue().toString()));
    } else if (body.startsWith("Action=")) {
      for (String pair : body.split("&")) {
        String[] sides = (pair + "=").split("=", -1);
        parameters.put(sides[0], URLDecoder.decode(sides[1], UTF_8));
      }
    }
    String operation =
        target != null
            ? target.substring(target.indexOf('.') + 1)
            : parameters.getOrDefault("Action", exchange.getRequestMethod());
    requests.add(new Request(operation, parameters, exchange.getRequestHeaders(), body));
    Deque<Object> replies =
        script.getOrDefault(
            operation, new ArrayDeque<>(List.of(new Fault(400, "Unscripted", operation))));
    Raw reply =
        encode(operation, replies.size() > 1 ? replies.poll() : replies.peek(), target != null);
    effects.getOrDefault(operation, () -> {}).run();

    byte[] bytes = operation.equals("HEAD") ? new byte[0] : reply.body().getBytes(UTF_8);
    reply.headers().forEach(exchange.getResponseHeaders()::add);
    exchange.getResponseHeaders().add("Connection", "close");
    exchange.sendResponseHeaders(reply.status(), bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.close();
  }

  private static Raw encode(String operation, Object reply, boolean json) {
    if (reply instanceof Fault fault) {
      return new Raw(
          fault.status(),
          Map.of(),
          json
              ? Wire.json(Map.of("__type", fault.code(), "message", fault.message()))
              : Wire.xml(
                  "ErrorResponse",
                  Map.of("Error", Map.of("Code", fault.code(), "Message", fault.message()))));
    } else if (reply instanceof SdkPojo response) {
      return new Raw(
          200,
          Map.of(),
          json
              ? Wire.json(response)
              : Wire.xml(operation + "Response", Map.of(operation + "Result", response)));
    }
    return (Raw) reply;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
