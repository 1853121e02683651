package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Argument;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Descriptor;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code functools}. */
final class Functools {
  private static final List<String> ASSIGNED =
      List.of("__module__", "__name__", "__qualname__", "__doc__");

  private Functools() {}

  /** A {@code functools.partial}. */
  private static final class Partial extends PyInstance {
    private final Call fixed;

    Partial(PyClass type, Call call) {
      super(type, call);
      fixed = call;
    }

    Value call(Call call) {
      List<Argument> positional = new ArrayList<>(fixed.shift().positional());
      positional.addAll(call.positional());
      Map<String, Argument> keywords = new LinkedHashMap<>(fixed.keywords());
      keywords.putAll(call.keywords());
      Call model = fixed.spread().isPresent() ? fixed : call;
      return call.interpreter().call(fixed.value(0), model.with(positional, keywords));
    }

    @Override
    public List<Value> wrapped() {
      return fixed.values();
    }
  }

  static void export(PyModule module) {
    module
        .define("WRAPPER_ASSIGNMENTS", new PyTuple(Known.strings(ASSIGNED)))
        .define(
            "partial",
            new NativeClass<>("functools.partial", Partial.class, Partial::new)
                .method("__init__", (self, call) -> PyNone.NONE)
                .method("__call__", Partial::call)
                .property("func", (self, call) -> self.fixed.value(0))
                .property(
                    "args", (self, call) -> new PyTuple(self.fixed.shift().positionalValues()))
                .property(
                    "keywords",
                    (self, call) ->
                        call.interpreter()
                            .call(Types.DICT, call.with(List.of(), self.fixed.keywords()))))
        .function(
            "update_wrapper",
            call ->
                updateWrapper(
                    call.value(0, "wrapper", PyNone.NONE),
                    call.value(1, "wrapped", PyNone.NONE),
                    call))
        .function("wraps", Functools::wraps)
        .function("cache", call -> cached(call.value(0), call))
        .function("lru_cache", Functools::lruCache)
        .function(
            "cached_property",
            call -> new Descriptor(call.origin(), Descriptor.Kind.CACHED_PROPERTY, call.value(0)))
        .function("reduce", Known.function(Functools::reduce));
  }

  private static Value wraps(Call call) {
    Value wrapped = call.value(0, "wrapped", PyNone.NONE);
    return new NativeFunction(
        "functools.wraps", inner -> updateWrapper(inner.value(0), wrapped, inner));
  }

  static Value updateWrapper(Value wrapper, Value wrapped, Call call) {
    if (wrapper instanceof PyObject target) {
      if (wrapped instanceof PyObject source && !(source instanceof PyClass)) {
        source.attributes().byName().forEach(target.attributes()::put);
      }
      for (String name : ASSIGNED) {
        call.interpreter()
            .attempt("AttributeError", () -> call.interpreter().getAttribute(wrapped, name))
            .ifPresent(value -> target.attributes().put(name, value));
      }
      target.attributes().put("__wrapped__", wrapped);
    }
    return wrapper;
  }

  private static Value lruCache(Call call) {
    Value first = call.value(0, "maxsize", PyNone.NONE);
    if (first instanceof PyObject
        && !(first instanceof Unknown && call.use() != Call.Use.DECORATOR)) {
      return cached(first, call);
    }
    return new NativeFunction(
        "functools.lru_cache",
        inner -> first.equals(PyInt.of(0)) ? inner.value(0) : cached(inner.value(0), inner));
  }

  private static Value cached(Value function, Call at) {
    PyDict results = new PyDict(at.origin());
    NativeFunction.Body body =
        call -> {
          Value key =
              PyTuple.of(
                  new PyTuple(call.values()), new PyTuple(Known.strings(call.keywords().keySet())));
          Value result = results.get(key);
          if (result == null) {
            result = call.interpreter().call(function, call);
            results.put(key, result);
          }
          return result;
        };
    NativeFunction wrapper = new NativeFunction(at.origin(), "functools.cache", body, true);
    wrapper.attributes().put("cache_info", at.unknown("the statistics of a cache"));
    wrapper
        .attributes()
        .put(
            "cache_clear",
            new NativeFunction(
                "functools.cache_clear",
                call -> {
                  results.items().forEach(results::remove);
                  return PyNone.NONE;
                }));
    return updateWrapper(wrapper, function, at);
  }

  private static Value reduce(Call call) {
    List<Value> items = new ArrayList<>(Known.items(call.value(1), call));
    if (call.values().size() > 2) {
      items.add(0, call.values().get(2));
    }
    return items.stream()
        .reduce((left, right) -> call.interpreter().call(call.value(0), left, right))
        .orElseThrow(
            () -> call.error("TypeError", "reduce() of empty iterable with no initial value"));
  }
}
