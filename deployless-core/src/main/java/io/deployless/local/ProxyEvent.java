package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import io.deployless.gateway.Gateway;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A request as a REST API hands it to a function (payload 1.0). */
final class ProxyEvent {
  private static final Pattern WORD_START = Pattern.compile("(?<=^|-)[a-z]");

  private ProxyEvent() {}

  /** The path as it was sent. {@code URI} would take the start of {@code //a/b} for a host. */
  static String path(HttpExchange exchange) {
    URI target = exchange.getRequestURI();
    String sent = target.isAbsolute() ? target.getRawPath() : target.toString().split("[?#]", 2)[0];
    return escaped(sent);
  }

  static JsonNode of(
      HttpExchange exchange,
      byte[] body,
      Gateway.Match match,
      String stage,
      String requestId,
      ObjectNode caller) {
    String method = exchange.getRequestMethod();
    String path = path(exchange);
    String resource = match.operation().path();
    String address = exchange.getRemoteAddress().getAddress().getHostAddress();
    String port = String.valueOf(exchange.getLocalAddress().getPort());
    ObjectNode event =
        Json.object().put("resource", resource).put("path", path).put("httpMethod", method);

    Map<String, List<String>> headers = new TreeMap<>();
    exchange.getRequestHeaders().forEach((name, values) -> headers.put(titled(name), values));
    headers.putIfAbsent("Host", List.of("127.0.0.1:" + port));
    headers.merge(
        "X-Forwarded-For",
        List.of(address),
        (sent, own) -> List.of(String.join(", ", sent) + ", " + address));
    headers.put("X-Forwarded-Port", List.of(port));
    headers.put("X-Forwarded-Proto", List.of("http"));
    putBothWays(event, "headers", "multiValueHeaders", headers);
    putBothWays(
        event,
        "queryStringParameters",
        "multiValueQueryStringParameters",
        query(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")));
    event.set("pathParameters", match.parameters().isEmpty() ? null : Json.of(match.parameters()));
    event.putNull("stageVariables");

    ObjectNode context = event.putObject("requestContext").setAll(caller);
    context
        .put("accountId", "123456789012")
        .put("apiId", "local")
        .put("domainName", event.at("/headers/Host").asText())
        .put("httpMethod", method)
        .put("path", path)
        .put("protocol", exchange.getProtocol())
        .put("requestId", requestId)
        .put("requestTimeEpoch", System.currentTimeMillis())
        .put("resourcePath", resource)
        .put("stage", stage)
        .withObjectProperty("identity")
        .put("sourceIp", address)
        .put("userAgent", exchange.getRequestHeaders().getFirst("User-Agent"));
    // The template registers every media type as binary.
    return event
        .put("body", body.length == 0 ? null : Base64.getEncoder().encodeToString(body))
        .put("isBase64Encoded", body.length > 0);
  }

  private static void putBothWays(
      ObjectNode event, String last, String all, Map<String, List<String>> values) {
    if (values.isEmpty()) {
      event.putNull(last).putNull(all);
      return;
    }
    ObjectNode single = event.putObject(last);
    values.forEach((name, list) -> single.put(name, list.get(list.size() - 1)));
    event.set(all, Json.of(values));
  }

  private static Map<String, List<String>> query(String raw) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String pair : escaped(raw).split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        values
            .computeIfAbsent(decoded(parts[0]), name -> new ArrayList<>())
            .add(parts.length > 1 ? decoded(parts[1]) : "");
      }
    }
    return values;
  }

  private static String decoded(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8);
  }

  /** The JDK's server gives each byte of the request line as one character. */
  private static String escaped(String sent) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < sent.length(); i++) {
      char c = sent.charAt(i);
      text.append(c < 128 ? c : "%" + HexFormat.of().withUpperCase().toHexDigits((byte) c));
    }
    return text.toString();
  }

  private static String titled(String header) {
    return WORD_START.matcher(header).replaceAll(start -> start.group().toUpperCase(Locale.ROOT));
  }
}
