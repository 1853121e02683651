package io.deployless.template;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Document;
import io.deployless.model.EnvValue;
import io.deployless.model.Lambda;
import io.deployless.model.Origin;
import io.deployless.model.Project;
import io.deployless.model.Settings;
import io.deployless.model.Variables;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The functions' variables as the template holds them: the shared ones once, in Globals. */
final class Environments {
  /** The dynamic references that a template may hold. */
  private static final int MAX_REFERENCES = 60;

  private static final int DIGEST_BYTES = 8;

  private final Addresses addresses;
  private final References references;
  private final Map<String, Long> versions;
  private final Map<String, Map<String, Document>> byFunction = new HashMap<>();
  private final Map<String, Document> shared;
  private int dynamicReferences;

  Environments(
      Project project,
      Addresses addresses,
      References references,
      Map<String, Long> versions,
      Diagnostics diagnostics) {
    this.addresses = addresses;
    this.references = references;
    this.versions = versions;
    Settings settings = project.settings();
    shared = render(Variables.global(settings, project.envFile()), settings.origin());
    for (Lambda lambda : project.lambdas()) {
      Variables variables = Variables.of(project, lambda);
      Map<String, Document> rendered = render(variables, lambda.options().origin());
      byFunction.put(lambda.logicalId(), rendered);
      // A function can override a global, but it cannot unset one.
      shared.keySet().retainAll(rendered.keySet());
      dynamicReferences += variables.parameters().size() - variables.loadedAtStart().size();
    }
    if (dynamicReferences > MAX_REFERENCES) {
      diagnostics.report(
          Code.W09,
          settings.origin().at("env_file"),
          "the functions hold "
              + dynamicReferences
              + " references to Parameter Store, and CloudFormation may allow only "
              + MAX_REFERENCES,
          "set secrets_kms, or pass secure=True to dpl.SSMParam, so that functions load them when they start");
    }
  }

  Map<String, Document> shared() {
    return shared;
  }

  /** A function's variables that Globals lacks, or has otherwise. */
  Map<String, Document> own(Lambda lambda) {
    Map<String, Document> own =
        new LinkedHashMap<>(byFunction.getOrDefault(lambda.logicalId(), Map.of()));
    own.entrySet().removeIf(entry -> entry.getValue().equals(shared.get(entry.getKey())));
    return own;
  }

  private Map<String, Document> render(Variables variables, Origin origin) {
    Map<String, Document> rendered = new LinkedHashMap<>();
    StringBuilder loadedVersions = new StringBuilder();
    variables
        .values()
        .forEach(
            (name, value) -> {
              if (value instanceof EnvValue.Literal literal) {
                rendered.put(name, Document.of(literal.value()));
              } else if (value instanceof EnvValue.Address address) {
                rendered.put(name, Cfn.sub(addresses.ref(address.resource())));
              } else if (value instanceof EnvValue.Intrinsic intrinsic) {
                rendered.put(
                    name, references.resolve(intrinsic.expression(), origin.at("env." + name)));
              } else if (value instanceof EnvValue.Parameter parameter) {
                if (!parameter.secure()) {
                  rendered.put(name, Document.of("{{resolve:ssm:" + pinned(parameter) + "}}"));
                } else if (versions.containsKey(parameter.name())) {
                  loadedVersions.append(pinned(parameter)).append(',');
                }
              }
            });
    variables.secretsList().ifPresent(list -> rendered.put(Variables.SECRETS, Document.of(list)));
    if (!loadedVersions.isEmpty()) {
      rendered.put(Variables.SECRETS_VERSION, Document.of(digest(loadedVersions.toString())));
    }
    return rendered;
  }

  private String pinned(EnvValue.Parameter parameter) {
    return parameter.name()
        + parameter
            .version()
            .map(Integer::longValue)
            .or(() -> Optional.ofNullable(versions.get(parameter.name())))
            .map(version -> ":" + version)
            .orElse("");
  }

  private static String digest(String text) {
    try {
      byte[] sum =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(sum, 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
