package io.deployless.deploy.account;

import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes text from AWS fit to print. AWS quotes the values that it rejects, secrets included. */
public final class Redactor {
  /** Masking anything shorter would garble the text, and give the value away by doing so. */
  private static final int SHORTEST = 4;

  private final Set<String> secrets = new CopyOnWriteArraySet<>();

  public void hide(String secret) {
    String json = DocumentJson.compact(Document.of(secret));
    Stream.concat(Stream.of(secret, json.substring(1, json.length() - 1)), secret.lines())
        .filter(form -> form.length() >= SHORTEST)
        .forEach(secrets::add);
  }

  public String clean(@Nullable String text) {
    // Lambda reports an oversized environment by listing all of it.
    String clean =
        Objects.requireNonNullElse(text, "")
            .replaceAll("(?s)String measured: .*", "String measured: ****");
    for (String secret :
        secrets.stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      clean = clean.replace(secret, "****");
    }
    return clean.replaceAll("\\r\\n?", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }
}
