package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.syntax.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a field's annotation means for its value. It is read from the syntax, as annotations may be
 * postponed.
 *
 * @param type the class of the value; none for a union, a library's type or one with validators
 * @param info the {@code Field(...)} inside {@code Annotated}
 */
record FieldType(@Nullable PyClass type, boolean optional, @Nullable FieldInfo info) {
  static final FieldType OTHER = new FieldType(null, false, null);

  private static final Set<String> TRUE = Set.of("1", "on", "t", "true", "y", "yes");
  private static final Set<String> FALSE = Set.of("0", "off", "f", "false", "n", "no");

  /** Reads annotations in the module that holds them. */
  record Reader(PyModule module, PyClass owner, Call call) {
    /** Whether an annotation declares something other than a field. */
    boolean isClassVariable(Expr annotation) {
      Expr head = annotation instanceof Expr.Subscript generic ? generic.value() : annotation;
      return typingName(head).equals("ClassVar");
    }

    FieldType read(Expr annotation) {
      if (annotation instanceof Expr.Binary union) {
        return union(List.of(union.left(), union.right()));
      } else if (annotation instanceof Expr.Subscript generic) {
        List<Expr> arguments =
            generic.index() instanceof Expr.TupleDisplay tuple && !tuple.elements().isEmpty()
                ? tuple.elements()
                : List.of(generic.index());
        return generic(generic.value(), arguments);
      }
      return resolve(annotation) instanceof PyClass type ? new FieldType(type, false, null) : OTHER;
    }

    private FieldType generic(Expr head, List<Expr> arguments) {
      FieldType first = read(arguments.get(0));
      return switch (typingName(head)) {
        case "Optional" -> new FieldType(first.type, true, null);
        case "Final" -> first;
        case "Union" -> union(arguments);
        case "Literal" ->
            arguments.stream().allMatch(Expr.Str.class::isInstance)
                ? new FieldType(Types.STR, false, null)
                : OTHER;
        case "Annotated" -> annotated(first, arguments.subList(1, arguments.size()));
        case "List" -> listOf(first);
        default -> Types.LIST.equals(resolve(head)) ? listOf(first) : OTHER;
      };
    }

    private static FieldType listOf(FieldType element) {
      return Types.STR.equals(element.type) ? new FieldType(Types.LIST, false, null) : OTHER;
    }

    private FieldType union(List<Expr> members) {
      List<Expr> others = members.stream().filter(each -> !(each instanceof Expr.None)).toList();
      PyClass type = others.size() == 1 ? read(others.get(0)).type : null;
      return new FieldType(type, others.size() < members.size(), null);
    }

    /** Of the metadata, only a {@code Field} with literal arguments is known to leave it alone. */
    private FieldType annotated(FieldType base, List<Expr> metadata) {
      if (metadata.size() == 1
          && metadata.get(0) instanceof Expr.Call field
          && resolve(field.function()) instanceof NativeClass<?> type
          && type.path().equals("pydantic.Field")) {
        Map<String, Value> keywords = new LinkedHashMap<>();
        for (Expr.Keyword keyword : field.keywords()) {
          keywords.put(String.valueOf(keyword.name()), literal(keyword.value()));
        }
        Value info = call.interpreter().call(type, List.of(), keywords);
        return new FieldType(
            base.type, base.optional, info instanceof FieldInfo known ? known : null);
      }
      return new FieldType(null, base.optional, null);
    }

    private Value literal(Expr expression) {
      return expression instanceof Expr.Str text ? new PyStr(text.value()) : resolve(expression);
    }

    /** The name in {@code typing} that an expression stands for, or the empty string. */
    private String typingName(Expr expression) {
      Value value = resolve(expression);
      String path = "";
      if (value instanceof Unknown unknown) {
        path = unknown.path();
      } else if (value instanceof NativeClass<?> type) {
        path = type.path();
      }
      boolean typing = path.startsWith("typing.") || path.startsWith("typing_extensions.");
      return typing ? path.substring(path.indexOf('.') + 1) : "";
    }

    private Value resolve(Expr expression) {
      if (expression instanceof Expr.Name name) {
        Value found =
            owner.own(name.id()) instanceof PyClass nested ? nested : module.own(name.id());
        if (found != null) {
          return found;
        } else if (Set.of("str", "int", "float", "bool", "list").contains(name.id())) {
          return Types.named(name.id());
        }
      } else if (expression instanceof Expr.Attribute attribute) {
        Value holder = resolve(attribute.value());
        return call.interpreter()
            .attempt(
                "AttributeError", () -> call.interpreter().getAttribute(holder, attribute.name()))
            .orElse(holder);
      }
      return call.unknown("an annotation");
    }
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
