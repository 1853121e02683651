package io.deployless.testing;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * A request as a client sends it.
 *
 * @param target the path and query, percent-encoded, without a stage
 * @param headers pairs of name and value
 */
public record WebRequest(String method, String target, List<List<String>> headers, String base64) {

  /** Reads {@code /path?query} as a GET, or {@code METHOD /path}, or that and a JSON body. */
  public static WebRequest of(String line) {
    String[] words = (line.startsWith("/") ? "GET " + line : line).split(" ", 3);
    WebRequest request = new WebRequest(words[0], words[1], List.of(), "");
    return words.length < 3 ? request : request.body("application/json", words[2]);
  }

  /** Adds a header, which may repeat an earlier one. */
  public WebRequest header(String name, String value) {
    List<List<String>> more = new ArrayList<>(headers);
    more.add(List.of(name, value));
    return new WebRequest(method, target, more, base64);
  }

  public WebRequest body(String contentType, String text) {
    return body(contentType, text.getBytes(StandardCharsets.UTF_8));
  }

  public WebRequest body(String contentType, byte[] bytes) {
    return new WebRequest(method, target, headers, Base64.getEncoder().encodeToString(bytes))
        .header("Content-Type", contentType);
  }

  String path() {
    return target.split("\\?", 2)[0];
  }

  @Override
  public String toString() {
    return method + " " + target;
  }
}
