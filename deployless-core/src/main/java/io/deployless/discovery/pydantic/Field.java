package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyCollection;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One field of a model.
 *
 * @param declared what the class statement assigned to it, if anything
 */
record Field(String name, FieldType type, @Nullable Value declared) {

  /** The fields of a model, those of its ancestors first. */
  static Collection<Field> of(PyClass model) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (int i = model.mro().size() - 1; i >= 0; i--) {
      if (model.mro().get(i).definition().isPresent()) {
        addDeclared(model.mro().get(i), fields);
      }
    }
    fields.keySet().removeIf(name -> name.startsWith("_") || name.equals("model_config"));
    return fields.values();
  }

  /** Only version 1 allows a field without an annotation. It has the type of its default. */
  private static void addDeclared(PyClass owner, Map<String, Field> fields) {
    Map<String, Value> annotations =
        owner.own("__annotations__") instanceof PyDict all ? all.byName() : Map.of();
    annotations.forEach(
        (name, annotation) -> {
          if (!FieldType.isClassVariable(annotation)) {
            fields.put(name, new Field(name, FieldType.of(annotation), owner.own(name)));
          }
        });
    for (Map.Entry<String, Value> member : owner.attributes().byName().entrySet()) {
      String name = member.getKey();
      if (!annotations.containsKey(name) && isData(member.getValue())) {
        Field inherited = fields.get(name);
        FieldType type =
            inherited != null ? inherited.type : FieldType.of(Types.of(member.getValue()));
        fields.put(name, new Field(name, type, member.getValue()));
      }
    }
  }

  private static boolean isData(Value value) {
    return !(value instanceof PyObject)
        || value instanceof PyCollection
        || value instanceof FieldInfo;
  }

  /** An argument of its {@code Field(...)}. */
  Optional<Value> option(String option) {
    Value found = declared instanceof FieldInfo info ? info.own(option) : null;
    FieldInfo annotation = type.info();
    return Optional.ofNullable(
        found == null && annotation != null ? annotation.own(option) : found);
  }

  /** The names that stand in for its own as a keyword, in order of preference. */
  List<Value> aliases() {
    return names(option("validation_alias").or(() -> option("alias")));
  }

  /** The strings in a value that is one, or a collection of them. */
  static List<Value> names(Optional<Value> value) {
    return value
        .filter(given -> given != PyNone.NONE)
        .map(given -> Values.items(given).orElse(List.of(given)))
        .orElse(List.of());
  }

  /** The value that it has if it is given none. */
  Optional<Value> fallback(Call call) {
    Optional<Value> factory = option("default_factory").filter(given -> given != PyNone.NONE);
    if (factory.isPresent()) {
      // Since 2.10 a factory may ask for the other fields.
      return call.interpreter().attempt("TypeError", () -> call.interpreter().call(factory.get()));
    }
    Optional<Value> value =
        declared == null || declared instanceof FieldInfo
            ? option("default")
            : Optional.of(declared);
    return value.filter(given -> !given.equals(call.interpreter().builtin("Ellipsis")));
  }
}
