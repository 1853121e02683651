package io.deployless.bundle.verify;

import io.deployless.model.EnvFile;
import io.deployless.model.EnvValue;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Variables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The variables with which a function is started for a check. */
final class StartVariables {
  private static final String PLACEHOLDER = "verify";
  private static final String REGION = "us-east-1";

  /** What Python needs of the machine, and an emulator that the user has pointed the SDK at. */
  private static final List<String> INHERITED =
      List.of(
          "PATH",
          "SYSTEMROOT",
          "SystemRoot",
          "LD_LIBRARY_PATH",
          "TMPDIR",
          "TEMP",
          "AWS_ENDPOINT_URL");

  private StartVariables() {}

  /** The function's own, with placeholders for what only a deployed stack can tell. */
  static Map<String, String> of(Project project, Lambda lambda, Map<String, String> machine) {
    Map<String, String> variables = new HashMap<>(machine);
    variables.keySet().retainAll(INHERITED);
    variables.putAll(
        Map.of(
            "AWS_REGION",
            REGION,
            "AWS_DEFAULT_REGION",
            REGION,
            "AWS_ACCESS_KEY_ID",
            PLACEHOLDER,
            "AWS_SECRET_ACCESS_KEY",
            PLACEHOLDER,
            "AWS_EC2_METADATA_DISABLED",
            "true",
            "AWS_MAX_ATTEMPTS",
            "1",
            "AWS_LAMBDA_FUNCTION_NAME",
            lambda.logicalId(),
            "LANG",
            "C.UTF-8"));
    Variables.of(project, lambda)
        .values()
        .forEach((name, value) -> variables.put(name, text(project, name, value)));
    return variables;
  }

  private static String text(Project project, String name, EnvValue value) {
    if (value instanceof EnvValue.Literal literal) {
      return literal.value();
    } else if (value instanceof EnvValue.Address address) {
      String physical = address.resource().physicalName(project.settings());
      return physical.isEmpty() ? PLACEHOLDER : physical;
    }
    EnvFile.Secret secret = project.envFile().secrets().get(name);
    return secret == null ? PLACEHOLDER : secret.reveal();
  }
}
