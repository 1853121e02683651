package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.model.EnvFile;
import io.deployless.model.EnvValue;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Resource;
import io.deployless.model.Variables;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lambda's limit on a function's variables, which it measures as one JSON object. */
final class VariableSize {
  private static final int LIMIT = 4096;

  /** Two pairs of quotes, a colon and a comma. */
  private static final int PUNCTUATION = 6;

  private static final int QUEUE_URL_START =
      "https://sqs.us-east-1.amazonaws.com/123456789012/".length();
  private static final int KEY_ID = 36;
  private static final int VERSIONS_DIGEST = 16;

  private final Project project;
  private final Findings findings;

  private VariableSize(Project project, Findings findings) {
    this.project = project;
    this.findings = findings;
  }

  static void check(Project project, Findings findings) {
    VariableSize size = new VariableSize(project, findings);
    project.lambdas().forEach(size::check);
  }

  /** Reports at the largest variable, so that functions which share it get one message. */
  private void check(Lambda lambda) {
    Variables variables = Variables.of(project, lambda);
    int total = 1;
    String largest = "";
    int most = 0;
    for (Map.Entry<String, EnvValue> entry : variables.values().entrySet()) {
      int size = size(entry.getKey(), entry.getValue());
      total += size;
      if (size > most) {
        largest = entry.getKey();
        most = size;
      }
    }
    Optional<String> loaded = variables.secretsList();
    if (loaded.isPresent()) {
      total +=
          entry(Variables.SECRETS, loaded.get().length())
              + entry(Variables.SECRETS_VERSION, VERSIONS_DIGEST);
    }
    if (total > LIMIT) {
      where(lambda, largest)
          .report(
              largest,
              "the variables of "
                  + lambda.logicalId()
                  + " take "
                  + total
                  + " bytes, and Lambda allows "
                  + LIMIT
                  + "; the largest is "
                  + largest,
              "move large values into a file or a dpl.SSMParam with secure=True; secrets_kms does that for SECRET_ variables");
    }
  }

  private Checks where(Lambda lambda, String name) {
    Checks own = findings.on(lambda.options().origin(), Code.E49).within("env");
    Checks envFile = findings.on(project.envFile().origin(), Code.E49);
    Checks settings = findings.on(project.settings().origin(), Code.E49).within("env");
    return Stream.of(own, envFile, settings)
        .filter(checks -> checks.has(name))
        .findFirst()
        .orElse(own);
  }

  /** The least that a variable takes. What only the account knows counts as empty. */
  private int size(String name, EnvValue value) {
    if (value instanceof EnvValue.Literal literal) {
      return entry(name, escaped(literal.value()));
    } else if (value instanceof EnvValue.Address address) {
      Resource resource = address.resource();
      int length = resource.physicalName(project.settings()).length();
      if (resource instanceof Resource.Key && !resource.existing()) {
        return entry(name, KEY_ID);
      }
      return entry(name, resource instanceof Resource.Queue ? QUEUE_URL_START + length : length);
    } else if (value instanceof EnvValue.Parameter parameter) {
      EnvFile.Secret secret = project.envFile().secrets().get(name);
      return parameter.secure() ? 0 : entry(name, secret == null ? 0 : escaped(secret.reveal()));
    }
    return entry(name, 0);
  }

  private static int entry(String name, int value) {
    return name.length() + value + PUNCTUATION;
  }

  private static int escaped(String text) {
    return text.getBytes(StandardCharsets.UTF_8).length
        + (int) text.chars().filter(c -> c == '"' || c == '\\' || c < ' ').count();
  }
}
