package io.deployless.discovery.pydantic;

import io.deployless.discovery.routing.SettingsFiles;
import io.deployless.python.eval.Argument;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the fields of a settings class in the environment that the deployed function has. */
final class Variables {
  /** The options that the constructor also takes, after an underscore. */
  private static final List<String> OPTIONS =
      List.of(
          "case_sensitive",
          "env_prefix",
          "env_file",
          "env_ignore_empty",
          "env_nested_delimiter",
          "env_parse_none_str",
          "secrets_dir",
          "alias_generator");

  private static final int MOST_LEVELS = 8;

  final boolean isVersion1;
  private final Call call;
  private final Interpreter python;
  private final Options options;

  private final List<Source> sources;

  Variables(PyClass type, Call call, boolean isVersion1) {
    this.call = call;
    this.python = call.interpreter();
    this.isVersion1 = isVersion1;
    options = new Options(type);
    for (String option : OPTIONS) {
      Argument given = call.keywords().get("_" + option);
      if (given != null && (given.value() != PyNone.NONE || option.equals("env_file"))) {
        options.put(option, given.value());
      }
    }
    sources = Source.of(type, options, call);
  }

  /**
   * A field's value before validation, if any source has one.
   *
   * @param given what the constructor has for it
   */
  Optional<Value> find(Field field, Optional<Value> given) {
    for (Source source : sources) {
      Optional<Value> found =
          switch (source) {
            case CONSTRUCTOR -> given;
            case ENVIRONMENT -> inEnvironment(field);
            case DOTENV -> inFile("env_file");
            case SECRET_FILES -> inFile("secrets_dir");
            case OTHER -> Optional.of(call.unknown("a setting from a source of the class's own"));
          };
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Text, an unknown, or a dict of such values. */
  private Optional<Value> inEnvironment(Field field) {
    Optional<Unknown> doubt = doubtAboutNames();
    if (doubt.isPresent()) {
      return Optional.of(doubt.get());
    }
    for (Value name : namesOf(field)) {
      Optional<Value> found =
          name.text().isEmpty() ? Optional.of(name) : find(name.text().get(), field, 0);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The value of a field that has no default, and that the environment lacks. */
  Value require(Field field) {
    String name = namesOf(field).get(0).text().orElse(field.name());
    return python.requireEnv(isCaseSensitive() ? name : name.toUpperCase(Locale.ROOT));
  }

  private List<Value> namesOf(Field field) {
    List<Value> own =
        List.of(new PyStr(options.get("env_prefix").text().orElse("") + field.name()));
    List<Value> given = isVersion1 ? Field.names(field.option("env")) : field.aliases();
    if (given.isEmpty()) {
      return own;
    }
    boolean alsoOwn = !isVersion1 && Instances.takesNames(options);
    return alsoOwn ? Stream.concat(given.stream(), own.stream()).toList() : given;
  }

  private Optional<Value> find(String name, Field field, int level) {
    Optional<Value> whole = read(name);
    PyClass type = field.type().type();
    if (whole.isPresent() && (field.type().isModel() || Types.LIST.equals(type))) {
      return whole.map(this::decode);
    }
    Optional<String> delimiter = options.get("env_nested_delimiter").text();
    if (whole.isPresent()
        || delimiter.isEmpty()
        || type == null
        || !field.type().isModel()
        || level == MOST_LEVELS) {
      return whole;
    }
    PyDict parts = new PyDict(call.origin());
    for (Field inner : Field.of(type)) {
      find(name + delimiter.get() + inner.name(), inner, level + 1)
          .ifPresent(value -> parts.put(inner.name(), value));
    }
    return parts.size() == 0 ? Optional.empty() : Optional.of(parts);
  }

  private Value decode(Value json) {
    return json instanceof PyStr
        ? python
            .attempt(
                "ValueError", () -> python.callMethod(python.importModule("json"), "loads", json))
            .orElse(json)
        : json;
  }

  private Optional<Value> read(String name) {
    Set<String> spellings = new LinkedHashSet<>(List.of(name));
    if (!isCaseSensitive()) {
      spellings.add(name.toUpperCase(Locale.ROOT));
      python.environment().byName().keySet().stream()
          .filter(name::equalsIgnoreCase)
          .forEach(spellings::add);
    }
    for (String spelling : spellings) {
      Value value = python.getenv(spelling);
      boolean ignored =
          value.equals(new PyStr("")) && options.get("env_ignore_empty") == PyBool.TRUE;
      if (value != PyNone.NONE && !ignored) {
        return Optional.of(value.equals(options.get("env_parse_none_str")) ? PyNone.NONE : value);
      }
    }
    return Optional.empty();
  }

  private boolean isCaseSensitive() {
    return options.get("case_sensitive") == PyBool.TRUE;
  }

  private Optional<Value> inFile(String option) {
    return SettingsFiles.isShipped(options.get(option), call)
        ? Optional.of(call.unknown("a setting from a file"))
        : Optional.empty();
  }

  /** Why it cannot be told which variable a field reads. */
  private Optional<Unknown> doubtAboutNames() {
    if (options.get("alias_generator") != PyNone.NONE) {
      return Optional.of(call.unknown("a setting whose name an alias generator makes"));
    }
    return Stream.of("case_sensitive", "env_prefix", "env_nested_delimiter")
        .flatMap(option -> Values.firstUnknown(options.get(option)).stream())
        .findFirst();
  }
}
