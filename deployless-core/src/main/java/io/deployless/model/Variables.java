package io.deployless.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A function's whole environment. Later sources win: {@code env}, the env file, {@code APP_STAGE},
 * resources, then the function's own {@code env}.
 */
public record Variables(Map<String, EnvValue> values) {
  /** Holds the stage. */
  public static final String STAGE = "APP_STAGE";

  /** Holds the stage too, but only under {@code isolate_stages}. */
  public static final String ISOLATED_STAGE = "DEPLOYLESS_ISOLATED_STAGE";

  /**
   * Tells the bootstrap what to load from Parameter Store before it imports the app, as {@code
   * NAME=/path,OTHER=/path:3}. It is absent where there is nothing to load.
   */
  public static final String SECRETS = "DEPLOYLESS_SECRETS";

  /** A digest of the loaded parameters' versions, so that a new version restarts the function. */
  public static final String SECRETS_VERSION = "DEPLOYLESS_SECRETS_VERSION";

  public Variables {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** What every function of a project gets. */
  public static Variables global(Settings settings, EnvFile envFile) {
    Map<String, EnvValue> values = new LinkedHashMap<>();
    settings.env().forEach((name, text) -> values.put(name, new EnvValue.Literal(text)));
    envFile.plain().forEach((name, text) -> values.put(name, new EnvValue.Literal(text)));
    values.put(STAGE, new EnvValue.Literal(settings.stage()));
    if (settings.isolateStages()) {
      values.put(ISOLATED_STAGE, new EnvValue.Literal(settings.stage()));
    }
    boolean secure = settings.secretsKms().isPresent();
    for (String name : envFile.secrets().keySet()) {
      values.put(
          name, new EnvValue.Parameter(settings.secretPrefix() + name, secure, Optional.empty()));
    }
    return new Variables(values);
  }

  /** What one function gets. */
  public static Variables of(Project project, Lambda lambda) {
    Map<String, EnvValue> values =
        new LinkedHashMap<>(global(project.settings(), project.envFile()).values);
    for (Resource resource : resourcesOf(lambda)) {
      values.put(resource.variable(), new EnvValue.Address(resource));
    }
    values.putAll(lambda.options().env());
    return new Variables(values);
  }

  /** The resources whose variables a function gets, each once. */
  public static List<Resource> resourcesOf(Lambda lambda) {
    Map<String, Resource> byId = new LinkedHashMap<>();
    lambda.visible().forEach(resource -> byId.put(resource.logicalId(), resource));
    lambda.grants().forEach(grant -> byId.put(grant.resource().logicalId(), grant.resource()));
    return List.copyOf(byId.values());
  }

  /** The variables whose text is known at build time. */
  public Map<String, String> literals() {
    Map<String, String> found = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof EnvValue.Literal literal) {
            found.put(name, literal.value());
          }
        });
    return found;
  }

  /** The variables that come from Parameter Store, whoever reads them from there. */
  public Map<String, EnvValue.Parameter> parameters() {
    Map<String, EnvValue.Parameter> found = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          if (value instanceof EnvValue.Parameter parameter) {
            found.put(name, parameter);
          }
        });
    return found;
  }

  /** The variables that the function loads itself, and that its configuration never holds. */
  public Map<String, EnvValue.Parameter> loadedAtStart() {
    Map<String, EnvValue.Parameter> found = parameters();
    found.values().removeIf(parameter -> !parameter.secure());
    return found;
  }

  /** The value of {@link #SECRETS}. */
  public Optional<String> secretsList() {
    List<String> entries = new ArrayList<>();
    loadedAtStart()
        .forEach(
            (name, parameter) ->
                entries.add(
                    name
                        + "="
                        + parameter.name()
                        + parameter.version().map(n -> ":" + n).orElse("")));
    return entries.isEmpty() ? Optional.empty() : Optional.of(String.join(",", entries));
  }
}
