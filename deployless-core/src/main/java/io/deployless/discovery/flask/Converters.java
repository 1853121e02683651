package io.deployless.discovery.flask;

import io.deployless.diagnostic.Spelling;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Placement;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFloat;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Werkzeug's converters, and the variables of a rule that use them. */
final class Converters {
  private static final String NAME = "[a-zA-Z_][a-zA-Z0-9_]*";
  private static final Pattern VARIABLE =
      Pattern.compile("<(?:(" + NAME + ")(?:\\((.*?)\\))?:)?(" + NAME + ")>");
  private static final Pattern ARGUMENT =
      Pattern.compile(
          "\\s*(?:(\\w+)\\s*=\\s*)?(?:([\\w.]+|\\d+.\\d*)|[urUR]?\"([^\"]*)\"|[urUR]?'([^']*)')\\s*,",
          Pattern.UNICODE_CHARACTER_CLASS);

  private final Setup setup;
  private final Map<String, PyClass> classes = new LinkedHashMap<>();
  private final Keywords standard = new Keywords();

  Converters(Setup setup) {
    this.setup = setup;
    PyClass base =
        add("Base", Types.OBJECT, "map", "*args", "**")
            .define("part_isolating", PyBool.TRUE)
            .define("regex", new PyStr("[^/]+"))
            .classMethod("__init_subclass__", Converters::deriveIsolation);
    PyClass string = add("Unicode", base, "map", "minlength", "maxlength", "length");
    PyClass number = add("Number", base, "map", "fixed_digits", "min", "max", "signed");
    standard
        .put("default", string)
        .put("string", string)
        .put("any", add("Any", base, "map", "*items"))
        .put(
            "path",
            add("Path", base, "map", "*args", "**")
                .define("part_isolating", PyBool.FALSE)
                .define("regex", new PyStr("[^/].*?")))
        .put(
            "int",
            add("Integer", number, "map", "fixed_digits", "min", "max", "signed")
                .define("regex", new PyStr("\\d+")))
        .put(
            "float",
            add("Float", number, "map", "min", "max", "signed")
                .define("regex", new PyStr("\\d+\\.\\d+")))
        .put("uuid", add("UUID", base, "map", "*args", "**"));
  }

  void export(PyModule module) {
    classes.forEach(module::define);
  }

  /** The converters that a new map has, by name. */
  Keywords standard() {
    return standard.copy();
  }

  /** The variables of a rule that can match a slash; nothing if Werkzeug rejects the rule. */
  Optional<Set<String>> greedyVariables(String rule, RuleMap map, Placement at, Call call) {
    Set<String> seen = new HashSet<>();
    Set<String> greedy = new TreeSet<>();
    Matcher variable = VARIABLE.matcher(rule);
    for (int open = rule.indexOf('<'); open >= 0; open = rule.indexOf('<', variable.end())) {
      if (!variable.region(open, rule.length()).lookingAt()) {
        setup.reject(
            at,
            call,
            "ValueError",
            "the rule '" + rule + "' is malformed",
            "write each variable as <name> or <converter:name>, without spaces");
        return Optional.empty();
      } else if (!seen.add(variable.group(3))) {
        setup.reject(
            at,
            call,
            "SyntaxError",
            "the rule '" + rule + "' has two variables named '" + variable.group(3) + "'",
            "rename one");
        return Optional.empty();
      }
      Optional<Value> converter =
          make(
              Objects.requireNonNullElse(variable.group(1), "default"),
              Objects.requireNonNullElse(variable.group(2), ""),
              map,
              at,
              call);
      if (converter.isEmpty()) {
        return Optional.empty();
      } else if (call.interpreter().getAttribute(converter.get(), "part_isolating")
          != PyBool.TRUE) {
        greedy.add(variable.group(3));
      }
    }
    return Optional.of(Collections.unmodifiableSet(greedy));
  }

  private Optional<Value> make(
      String name, String arguments, RuleMap map, Placement at, Call call) {
    Value table = map.field("converters");
    Value type = table.plain() instanceof PyDict dict ? dict.get(name) : table;
    if (type == null && (map.mayGainConverters || Values.firstUnknown(table).isPresent())) {
      return Optional.of(call.unknown("a library's converter"));
    } else if (type == null) {
      Set<String> names = ((PyDict) table.plain()).byName().keySet();
      setup.reject(
          at,
          call,
          "LookupError",
          "there is no converter '" + name + "' when this rule is added",
          Spelling.fix(name, names));
      return Optional.empty();
    } else if (!(type instanceof PyClass known) || !known.unknownBases().isEmpty()) {
      return Optional.of(call.unknown("a library's converter"));
    } else if (type instanceof NativeClass<?> && arguments.isEmpty()) {
      return Optional.of(type);
    }
    Optional<Value> made = instantiate(type, arguments, map, call);
    if (made.isEmpty()) {
      setup.reject(
          at,
          call,
          "TypeError",
          "the converter '" + name + "' does not take the arguments (" + arguments + ")",
          "give it the literal values that its constructor takes");
    }
    return made;
  }

  private static Optional<Value> instantiate(Value type, String arguments, RuleMap map, Call call) {
    List<Value> positional = new ArrayList<>(List.of(map));
    Map<String, Value> keywords = new LinkedHashMap<>();
    Matcher argument = ARGUMENT.matcher(arguments + ",");
    for (int end = 0; argument.find(); end = argument.end()) {
      if (argument.start() != end) {
        return Optional.empty();
      }
      Value value =
          argument.group(2) != null
              ? bare(argument.group(2))
              : new PyStr(Objects.requireNonNullElse(argument.group(3), argument.group(4)));
      if (argument.group(1) == null) {
        positional.add(value);
      } else {
        keywords.put(argument.group(1), value);
      }
    }
    return call.interpreter()
        .attempt("TypeError", () -> call.interpreter().call(type, positional, keywords));
  }

  private static Value bare(String word) {
    if (word.matches("[0-9]+")) {
      return new PyInt(new BigInteger(word));
    } else if (word.matches("[0-9]+\\.[0-9]*")) {
      return new PyFloat(Double.parseDouble(word));
    }
    return switch (word) {
      case "True" -> PyBool.TRUE;
      case "False" -> PyBool.FALSE;
      case "None" -> PyNone.NONE;
      default -> new PyStr(word);
    };
  }

  /** A subclass with a pattern of its own spans segments if that pattern has a slash. */
  private static Value deriveIsolation(PyClass type, Call call) {
    Value pattern = type.own("regex");
    if (pattern != null && type.own("part_isolating") == null) {
      type.attributes()
          .put(
              "part_isolating",
              pattern.text().<Value>map(text -> PyBool.of(!text.contains("/"))).orElse(pattern));
    }
    return PyNone.NONE;
  }

  private NativeClass<PyInstance> add(String kind, PyClass base, String... parameters) {
    NativeClass<PyInstance> type =
        NativeClass.plain("werkzeug.routing." + kind + "Converter", base)
            .partial()
            .method(
                "__init__",
                (self, call) -> {
                  self.attributes().put("map", call.bind(parameters).value("map"));
                  return PyNone.NONE;
                });
    classes.put(type.name(), type);
    return type;
  }
}
