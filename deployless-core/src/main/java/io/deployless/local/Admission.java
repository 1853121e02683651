package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import io.deployless.gateway.Operation;
import io.deployless.model.Auth;
import io.deployless.model.Authorizer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The gateway's checks. The API key is enforced; an authorizer only asks for its header. */
record Admission(String apiKey) {
  static final String KEY_HEADER = "x-api-key";

  /** A request that does not reach its function. The reason is for the log. */
  record Refusal(int status, String message, String reason) {}

  static String header(Authorizer authorizer) {
    return authorizer instanceof Authorizer.Custom custom ? custom.header() : "Authorization";
  }

  /** What the user has to know about the auth of these operations. */
  List<String> explain(List<Operation> operations) {
    Set<String> lines = new LinkedHashSet<>();
    for (Operation operation : operations) {
      if (operation.auth().apiKey()) {
        lines.add("API keys are enforced: send the header " + KEY_HEADER + ": " + apiKey);
      }
      operation.auth().authorizer().map(Admission::explain).ifPresent(lines::add);
    }
    return lines.isEmpty()
        ? List.of("No route has an authorizer or needs an API key")
        : List.copyOf(lines);
  }

  Optional<Refusal> check(Auth auth, Headers headers) {
    Optional<Authorizer> unmet = auth.authorizer().filter(one -> token(one, headers).isBlank());
    if (unmet.isPresent()) {
      String reason = "no " + header(unmet.get()) + " header";
      return Optional.of(
          unmet.get() instanceof Authorizer.Iam
              ? new Refusal(403, "Missing Authentication Token", reason)
              : new Refusal(401, "Unauthorized", reason));
    }
    if (auth.apiKey() && !apiKey.equals(headers.getFirst(KEY_HEADER))) {
      return Optional.of(new Refusal(403, "Forbidden", "no valid " + KEY_HEADER + " header"));
    }
    return Optional.empty();
  }

  /** What the request context tells about a caller who has passed. */
  ObjectNode caller(Auth auth, Headers headers) {
    ObjectNode context = Json.object();
    ObjectNode identity = context.putObject("identity");
    if (auth.apiKey()) {
      identity.put("apiKey", apiKey).put("apiKeyId", "local");
    }
    Authorizer authorizer = auth.authorizer().orElse(null);
    if (authorizer instanceof Authorizer.Cognito) {
      ObjectNode claims = context.putObject("authorizer").putObject("claims").put("sub", "local");
      payload(token(authorizer, headers))
          .forEachEntry((name, value) -> claims.put(name, text(value)));
    } else if (authorizer instanceof Authorizer.Custom) {
      ObjectNode granted = context.putObject("authorizer").put("principalId", "local");
      payload(token(authorizer, headers))
          .forEachEntry((name, value) -> granted.put(name, text(value)));
    } else if (authorizer instanceof Authorizer.Iam) {
      identity
          .put("accountId", "123456789012")
          .put("userArn", "arn:aws:iam::123456789012:user/local");
    }
    return context;
  }

  private static String explain(Authorizer authorizer) {
    return "The "
        + authorizer.type()
        + " authorizer is not run: any value of the header "
        + header(authorizer)
        + " passes"
        + (authorizer instanceof Authorizer.Iam
            ? ""
            : ", and a JWT's claims are passed on unchecked");
  }

  private static String token(Authorizer authorizer, Headers headers) {
    return Objects.requireNonNullElse(headers.getFirst(header(authorizer)), "");
  }

  private static JsonNode payload(String token) {
    String[] parts = token.split("\\.", -1);
    try {
      byte[] json = parts.length == 3 ? Base64.getUrlDecoder().decode(parts[1]) : new byte[0];
      return Json.parse(new String(json, StandardCharsets.UTF_8)).orElseGet(Json::object);
    } catch (IllegalArgumentException e) {
      return Json.object();
    }
  }

  /** The gateway gives every claim as a string. */
  private static String text(JsonNode value) {
    List<String> items = new ArrayList<>();
    value.forEach(item -> items.add(item.asText()));
    return value.isArray()
        ? String.join(",", items)
        : value.isObject() ? value.toString() : value.asText();
  }
}
