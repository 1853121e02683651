package io.deployless.deploy.secrets;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Concurrently;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.model.EnvValue;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Variables;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import software.amazon.awssdk.services.ssm.model.Parameter;
import software.amazon.awssdk.services.ssm.model.ParameterNotFoundException;
import software.amazon.awssdk.services.ssm.model.ParameterType;
import software.amazon.awssdk.services.ssm.model.ParameterVersionNotFoundException;

/**
 * Looks up the parameters that {@code dpl.SSMParam} names. The template pins their versions, since
 * CloudFormation sees no change in a reference whose value alone has changed.
 */
public final class ParameterVersions {
  private ParameterVersions() {}

  /** The latest version of each, by name. Reports those that a function could not read. */
  public static Map<String, Long> of(Aws aws, Project project, Diagnostics diagnostics) {
    Collection<EnvValue.Parameter> secrets =
        Variables.global(project.settings(), project.envFile()).parameters().values();
    Map<EnvValue.Parameter, Span> wanted = new LinkedHashMap<>();
    for (Lambda lambda : project.lambdas()) {
      Variables.of(project, lambda)
          .parameters()
          .forEach(
              (variable, parameter) -> {
                // What is under /aws/ is public, or stands for a secret of Secrets Manager.
                if (!secrets.contains(parameter) && !parameter.name().startsWith("/aws/")) {
                  wanted.putIfAbsent(parameter, lambda.options().origin().at("env." + variable));
                }
              });
    }
    Map<String, Long> versions = new ConcurrentHashMap<>();
    Concurrently.each(
        wanted.entrySet(),
        entry -> {
          EnvValue.Parameter parameter = entry.getKey();
          String name =
              parameter.name() + parameter.version().map(version -> ":" + version).orElse("");
          try {
            Parameter found = aws.ssm().getParameter(get -> get.name(name)).parameter();
            if (found.type() == ParameterType.SECURE_STRING && !parameter.secure()) {
              diagnostics.report(
                  Code.E63,
                  entry.getValue(),
                  "the parameter " + name + " is a SecureString",
                  "pass secure=True");
            } else if (parameter.version().isEmpty()) {
              versions.put(name, found.version());
            }
          } catch (ParameterNotFoundException | ParameterVersionNotFoundException e) {
            if (secrets.stream().noneMatch(secret -> secret.name().equals(name))) {
              diagnostics.report(
                  Code.E63,
                  entry.getValue(),
                  "there is no parameter " + name + " in " + aws.region(),
                  "create it, or correct its name");
            }
          }
        });
    return versions;
  }
}
