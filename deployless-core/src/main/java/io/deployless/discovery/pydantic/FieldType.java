package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a field's annotation means for its value.
 *
 * @param type the class of the value; none for a union, a library's type or one with validators
 * @param info the {@code Field(...)} inside {@code Annotated}
 */
record FieldType(@Nullable PyClass type, boolean optional, @Nullable FieldInfo info) {
  static final FieldType OTHER = new FieldType(null, false, null);

  private static final Set<String> TYPING_MODULES =
      Set.of("typing", "typing_extensions", "builtins");
  private static final Set<String> TRUE = Set.of("1", "on", "t", "true", "y", "yes");
  private static final Set<String> FALSE = Set.of("0", "off", "f", "false", "n", "no");

  static FieldType of(Value annotation) {
    if (annotation instanceof PyClass type) {
      return new FieldType(type, false, null);
    }
    if (!(annotation instanceof Unknown generic) || generic.arguments().isEmpty()) {
      return OTHER;
    }
    List<Value> arguments = generic.arguments();
    FieldType first = of(arguments.get(0));
    return switch (genericName(generic)) {
      case "Optional" -> new FieldType(first.type, true, first.info);
      case "Final" -> first;
      case "Union" -> union(arguments);
      case "Literal" ->
          arguments.stream().allMatch(PyStr.class::isInstance) ? of(Types.STR) : OTHER;
      case "List", "list" -> Types.STR.equals(first.type) ? of(Types.LIST) : OTHER;
      case "Annotated" ->
          arguments.size() == 2 && arguments.get(1) instanceof FieldInfo info
              ? new FieldType(first.type, first.optional, info)
              : new FieldType(null, first.optional, null);
      default -> OTHER;
    };
  }

  /** Whether an annotation declares something other than a field. */
  static boolean isClassVariable(Value annotation) {
    return annotation instanceof Unknown generic && genericName(generic).equals("ClassVar");
  }

  private static FieldType union(List<Value> members) {
    List<Value> others = members.stream().filter(each -> each != PyNone.NONE).toList();
    PyClass type = others.size() == 1 ? of(others.get(0)).type : null;
    return new FieldType(type, others.size() < members.size(), null);
  }

  /** The {@code Union} of {@code typing.Union[a, b]}; empty for what a library defines. */
  private static String genericName(Unknown generic) {
    String[] parts = generic.path().replace("[]", "").split("\\.", 2);
    return parts.length == 2 && TYPING_MODULES.contains(parts[0]) ? parts[1] : "";
  }

  /** Whether the value is a model, which can be made from a dict. */
  boolean isModel() {
    return type != null && hasAncestor(type, "pydantic");
  }

  /** The value that pydantic makes of an input, or an unknown where that is in doubt. */
  Value convert(Value input, String field, Call call) {
    Interpreter python = call.interpreter();
    if (input instanceof Unknown unknown) {
      return Types.STR.equals(type) ? unknown : unknown.derived(call.origin());
    } else if (type != null
        && isModel()
        && input instanceof PyDict dict
        && dict.doubt().isEmpty()) {
      return python.call(type, List.of(), dict.byName());
    } else if (input instanceof PyStr text && !Types.STR.equals(type)) {
      return parse(text, call)
          .orElseGet(() -> call.unknown("the field '" + field + "', which pydantic converts"));
    } else if (input instanceof PyInt
        && type != null
        && (type.equals(Types.BOOL) || type.equals(Types.FLOAT))) {
      return python.call(type, input);
    }
    return input;
  }

  private Optional<Value> parse(PyStr text, Call call) {
    Interpreter python = call.interpreter();
    PyClass target = type;
    if (target == null) {
      return Optional.empty();
    } else if (target.equals(Types.BOOL)) {
      String word = text.value().toLowerCase(Locale.ROOT);
      return TRUE.contains(word) || FALSE.contains(word)
          ? Optional.of(PyBool.of(TRUE.contains(word)))
          : Optional.empty();
    }
    boolean constructs =
        target.equals(Types.INT)
            || target.equals(Types.FLOAT)
            || hasAncestor(target, "enum")
            || hasAncestor(target, "pathlib");
    return constructs
        ? python.attempt("ValueError", () -> python.call(target, text))
        : Optional.empty();
  }

  private static boolean hasAncestor(PyClass type, String module) {
    return type.mro().stream()
        .anyMatch(each -> each instanceof NativeClass && each.moduleName().equals(module));
  }
}
