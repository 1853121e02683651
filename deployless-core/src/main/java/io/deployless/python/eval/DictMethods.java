package io.deployless.python.eval;

import static java.util.Objects.requireNonNull;

import io.deployless.python.syntax.CompareOperator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of {@code dict}. */
final class DictMethods {
  static final MethodTable<PyDict> TABLE =
      new MethodTable<>("dict", PyDict.class)
          .add(
              "get", (self, call) -> get(self, call.value(0), call.value(1, "", PyNone.NONE), call))
          .add("keys", (self, call) -> DictView.of(self, DictView.Part.KEYS, call))
          .add("values", (self, call) -> DictView.of(self, DictView.Part.VALUES, call))
          .add("items", (self, call) -> DictView.of(self, DictView.Part.ITEMS, call))
          .add("copy", DictMethods::copy)
          .changing("update", ListMethods.action(DictMethods::update))
          .changing("clear", ListMethods.action((self, call) -> self.items().forEach(self::remove)))
          .changing("setdefault", DictMethods::setDefault)
          .changing("pop", DictMethods::pop)
          .changing("popitem", DictMethods::popItem)
          .classMethod("fromkeys", DictMethods::fromKeys);

  private DictMethods() {}

  private static Value get(PyDict self, Value key, Value fallback, Call call) {
    Interpreter python = call.interpreter();
    Value present = python.compare(key, CompareOperator.IN, self);
    if (present instanceof Unknown unknown) {
      PyDict.Entry entry = self.entry(key);
      return entry != null && entry.condition() != null
          ? python.either(entry.condition(), entry.value(), fallback)
          : unknown.derived(call.origin());
    }
    return present == PyBool.TRUE ? python.getItem(self, key) : fallback;
  }

  private static Value copy(PyDict self, Call call) {
    PyDict copy = new PyDict(call.origin());
    merge(copy, self, call);
    return copy;
  }

  /** Stores what the arguments of {@code dict(...)} or {@code update(...)} hold. */
  static void update(PyDict self, Call call) {
    if (call.count() > 1) {
      throw call.error("TypeError", "expected at most 1 argument, got " + call.count());
    } else if (call.count() == 1) {
      merge(self, call.value(0), call);
    }
    call.keywords().forEach((name, argument) -> self.put(name, argument.value()));
  }

  private static void merge(PyDict self, Value source, Call call) {
    Interpreter python = call.interpreter();
    if (Choices.isChoice(source)) {
      python.forEach(
          (Unknown) source,
          option -> {
            merge(self, option, call);
            return PyNone.NONE;
          });
      return;
    } else if (source.plain() instanceof PyDict other) {
      other.hiddenKeys().ifPresent(self::mayOverwrite);
      other
          .entries()
          .forEach(entry -> store(self, entry.key(), entry.value(), entry.condition(), call));
      return;
    }
    boolean mapping =
        source instanceof PyInstance instance
            && (instance.type().opaquePart() != null
                || python.findAttribute(source, "keys").isPresent());
    PyList items = python.toList(mapping ? python.callMethod(source, "keys") : source);
    items.hiddenItems().ifPresent(self::mayOverwrite);
    for (int i = 0; i < items.size(); i++) {
      Value item = items.get(i);
      PyList pair = python.toList(mapping ? PyTuple.of(item, python.getItem(source, item)) : item);
      if (pair.doubt().isPresent()) {
        self.mayOverwrite(pair.doubt().get());
      } else if (pair.size() != 2) {
        throw call.error(
            "ValueError",
            "dictionary update sequence element has length " + pair.size() + "; 2 is required");
      } else {
        store(self, pair.get(0), pair.get(1), items.conditionOf(i), call);
      }
    }
  }

  /** Stores a value, if a condition holds where there is one. */
  private static void store(
      PyDict self, Value key, Value value, @Nullable Unknown condition, Call call) {
    Limits.checkSize(self.size() + 1L);
    PyDict.Entry old = self.entry(key);
    Value stored =
        condition == null || old == null
            ? value
            : call.interpreter().either(condition, value, old.value());
    call.interpreter().setItem(self, key, stored);
    if (condition != null && (old == null || old.condition() != null)) {
      self.restore(key, new PyDict.Entry(key, stored, condition));
    }
  }

  private static Value setDefault(PyDict self, Call call) {
    Value value = get(self, call.value(0), call.value(1, "", PyNone.NONE), call);
    PyDict.Entry old = self.entry(call.value(0));
    if (old == null || old.condition() != null) {
      store(self, call.value(0), value, null, call);
    }
    return value;
  }

  private static Value pop(PyDict self, Call call) {
    Value key = call.value(0);
    HashKeys.unknownIn(key).ifPresent(cause -> Known.require(cause, call));
    Value value =
        call.count() > 1
            ? get(self, key, call.value(1), call)
            : call.interpreter().getItem(self, key);
    if (self.entry(key) != null) {
      self.remove(key);
    }
    return value;
  }

  private static Value popItem(PyDict self, Call call) {
    List<Value> keys = Known.items(self, call);
    if (keys.isEmpty()) {
      throw call.error("KeyError", "popitem(): dictionary is empty");
    }
    Value key =
        keys.get(Known.truth(call.value(0, "last", PyBool.TRUE), call) ? keys.size() - 1 : 0);
    return PyTuple.of(key, requireNonNull(self.remove(key)));
  }

  private static Value fromKeys(Call call) {
    Value made = call.interpreter().call(call.value(0));
    for (Value key : Known.items(call.value(1), call)) {
      call.interpreter().setItem(made, key, call.value(2, "", PyNone.NONE));
    }
    return made;
  }
}
