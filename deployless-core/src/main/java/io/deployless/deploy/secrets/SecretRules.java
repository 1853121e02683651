package io.deployless.deploy.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.EnvFile;
import io.deployless.model.Settings;
import java.util.regex.Pattern;

/** What Parameter Store would reject, found before the first secret is written. */
public final class SecretRules {
  private static final int MAX_BYTES = 4096;
  private static final Pattern NESTED = Pattern.compile("\\{\\{.*}}", Pattern.DOTALL);

  private SecretRules() {}

  public static void check(Settings settings, EnvFile file, Diagnostics diagnostics) {
    if (file.secrets().isEmpty()) {
      return;
    }
    String prefix = settings.secretPrefix();
    if (prefix.matches("(?is)/(aws|ssm).*") || !prefix.matches("(/[\\w.-]+){1,14}/")) {
      diagnostics.report(
          Code.E00,
          settings.origin().at("name"),
          "Parameter Store does not take secrets under " + prefix,
          "give the project a name of letters, digits, '.', '-' and '_' that starts with neither 'aws' nor 'ssm'");
    }
    file.secrets()
        .forEach(
            (name, secret) -> {
              Span at = file.origin().at(name);
              if (!name.matches("\\w+")) {
                diagnostics.report(
                    Code.E48,
                    at,
                    name + " is not a valid name for a variable",
                    "use letters, digits and '_'");
              } else if (secret.reveal().getBytes(UTF_8).length > MAX_BYTES) {
                diagnostics.report(
                    Code.E51,
                    at,
                    name + " is longer than the " + MAX_BYTES + " bytes that a parameter holds",
                    "keep it elsewhere, and store its address here");
              } else if (NESTED.matcher(secret.reveal()).find()) {
                diagnostics.report(
                    Code.E38,
                    at,
                    name + " holds '{{' and '}}', which Parameter Store rejects",
                    "encode the value, for instance as Base64");
              }
            });
  }
}
