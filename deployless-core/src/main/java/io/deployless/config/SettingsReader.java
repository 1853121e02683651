package io.deployless.config;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.SourceFile;
import io.deployless.diagnostic.Span;
import io.deployless.model.Alarms;
import io.deployless.model.Origin;
import io.deployless.model.Settings;
import io.deployless.model.Vpc;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads deployless.yaml's top level, and fills in the defaults. */
final class SettingsReader {
  private static final Pattern HOOK =
      Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+(?:\\.[\\p{L}_][\\p{L}\\p{N}_]*+)++");

  private SettingsReader() {}

  static Settings read(Path root, YamlFile file, Optional<String> stage, Optional<String> envFile) {
    YamlValue top =
        file.root()
            .withKeys(
                "name",
                "provider",
                "stage",
                "isolate_stages",
                "tags",
                "app",
                "features",
                "paths",
                "globals",
                "api",
                "env",
                "env_file",
                "secrets_kms",
                "init_app",
                "alarms");
    YamlValue provider = top.get("provider");
    if (provider.text().filter(name -> !name.equalsIgnoreCase("aws")).isPresent()) {
      provider.report(Code.E37, "is not supported", "use aws, or remove the key");
    }
    stage.ifPresent(value -> file.remember("stage", option("stage", value)));
    envFile.ifPresent(value -> file.remember("env_file", option("envFile", value)));
    return new Settings(
        identity(top.get("name")).orElse("deployless-app"),
        stage.or(() -> identity(top.get("stage"))).orElse("dev"),
        top.get("isolate_stages").flag(),
        top.get("tags").textsByName(),
        LayoutReader.read(root, top),
        globals(top.get("globals")),
        ApiReader.read(top.get("api")),
        top.get("env").textsByName(),
        envFile.or(() -> top.get("env_file").text()).map(path -> path.replace('\\', '/')),
        top.get("secrets_kms").text(),
        hooks(top.get("init_app")),
        alarms(top.get("alarms"), file),
        file.origin());
  }

  /** A variable that is set to nothing must not send a deploy to the default stack. */
  private static Optional<String> identity(YamlValue value) {
    if (!value.isAbsent() && value.isBlank()) {
      value.report(Code.E37, "is empty", "give it a value, or remove the key for the default");
    }
    return value.text();
  }

  /** The place of a value that came from a goal's option. */
  private static Span option(String name, String value) {
    return new SourceFile("-Ddeployless." + name, value).span(0, value.length());
  }

  private static Settings.Globals globals(YamlValue globals) {
    globals.withKeys(
        "runtime", "memory", "timeout", "log_retention", "architectures", "vpc", "snap_start");
    YamlValue architectures = globals.get("architectures");
    List<String> named = architectures.texts();
    if (named.size() > 1) {
      architectures.report(Code.E37, "must have one entry", "use [x86_64] or [arm64]");
    }
    return new Settings.Globals(
        globals.get("runtime").text().orElse("python3.13"),
        globals.get("memory").integer().orElse(256),
        globals.get("timeout").integer().orElse(30),
        globals.get("log_retention").integer().orElse(14),
        named.isEmpty() ? "x86_64" : named.get(0),
        vpc(globals.get("vpc").withKeys("subnet_ids", "security_group_ids")),
        globals.get("snap_start").flag());
  }

  private static Optional<Vpc> vpc(YamlValue vpc) {
    return vpc.isSection()
        ? Optional.of(new Vpc(vpc.get("subnet_ids").texts(), vpc.get("security_group_ids").texts()))
        : Optional.empty();
  }

  private static List<String> hooks(YamlValue list) {
    List<String> hooks = new ArrayList<>();
    for (YamlValue item : list.items()) {
      Optional<String> text = item.isScalar() && !item.isBlank() ? item.text() : Optional.of("");
      if (text.isPresent() && !HOOK.matcher(text.get()).matches()) {
        item.report(
            Code.E31,
            "is not in the form module.function",
            "write it as in app.shared.errors.register_error_handlers");
      } else {
        text.ifPresent(hooks::add);
      }
    }
    return List.copyOf(hooks);
  }

  private static Optional<Alarms> alarms(YamlValue value, YamlFile file) {
    if (!value.isEnabled()) {
      return Optional.empty();
    }
    YamlValue section = value.sectionOrEmpty("errors", "throttles", "duration", "sns_topic_arn");
    Alarms defaults = Alarms.defaults(new Origin(value.span()));
    return Optional.of(
        new Alarms(
            alarm(section.get("errors"), "threshold", defaults.errors()),
            alarm(section.get("throttles"), "threshold", defaults.throttles()),
            alarm(section.get("duration"), "threshold_pct", defaults.duration()),
            section.get("sns_topic_arn").text(),
            below(value, file.origin())));
  }

  private static Alarms.Alarm alarm(YamlValue alarm, String threshold, Alarms.Alarm defaults) {
    alarm.withKeys(threshold, "period");
    return new Alarms.Alarm(
        alarm.get(threshold).decimal().orElse(defaults.threshold()),
        alarm.get("period").integer().orElse(defaults.period()));
  }

  /** The parts within a section, by their paths from it. */
  private static Origin below(YamlValue section, Origin whole) {
    String prefix = section.path() + ".";
    Map<String, Span> parts = new HashMap<>();
    whole
        .parts()
        .forEach(
            (path, span) -> {
              if (path.startsWith(prefix)) {
                parts.put(path.substring(prefix.length()), span);
              }
            });
    return new Origin(section.span(), parts);
  }
}
