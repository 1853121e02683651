package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import java.util.List;

/** {@code contextlib}. */
final class Contextlib {
  private Contextlib() {}

  /** A context manager that only remembers its arguments. */
  private static final class Holder extends PyInstance {
    private final List<Value> given;
    private final boolean swallows;

    Holder(PyClass type, Call call, boolean swallows) {
      super(type, call);
      this.given = call.values();
      this.swallows = swallows;
    }

    @Override
    public boolean suppresses(PyInstance exception) {
      return swallows
          && given.stream()
              .anyMatch(
                  each -> each instanceof PyClass type && exception.type().isSubclassOf(type));
    }
  }

  static void export(PyModule module) {
    module
        .define("suppress", holder("suppress", true))
        .define("nullcontext", holder("nullcontext", false))
        .define("closing", holder("closing", false));
    PyClass generated =
        NativeClass.plain("contextlib._GeneratorContextManager")
            .partial()
            .method(
                "__enter__",
                (self, call) -> call.interpreter().callMethod(generator(self, call), "__next__"))
            .method("__exit__", Contextlib::finish);
    module.function("contextmanager", call -> fromGenerator(generated, call.value(0), call));
  }

  private static PyClass holder(String name, boolean swallows) {
    return new NativeClass<>(
            "contextlib." + name, Holder.class, (type, call) -> new Holder(type, call, swallows))
        .method("__init__", (self, call) -> PyNone.NONE)
        .method(
            "__enter__",
            (self, call) -> swallows || self.given.isEmpty() ? PyNone.NONE : self.given.get(0))
        .method(
            "__exit__",
            (self, call) ->
                PyBool.of(call.value(1) instanceof PyInstance raised && self.suppresses(raised)));
  }

  private static Value fromGenerator(PyClass type, Value function, Call at) {
    NativeFunction.Body body =
        call -> {
          Value generator = call.interpreter().call(function, call);
          PyInstance manager = new PyInstance(type, call);
          manager.attributes().put("gen", generator);
          return manager;
        };
    return Functools.updateWrapper(
        new NativeFunction(at.origin(), "contextlib.helper", body, true), function, at);
  }

  private static Value generator(PyInstance manager, Call call) {
    return call.interpreter().getAttribute(manager, "gen");
  }

  /** Runs the rest of the generator. One that ends after it was thrown an exception swallows it. */
  private static Value finish(PyInstance manager, Call call) {
    Interpreter python = call.interpreter();
    Value generator = generator(manager, call);
    Value raised = call.value(1);
    boolean ended =
        python
            .attempt(
                "StopIteration",
                () ->
                    raised == PyNone.NONE
                        ? python.callMethod(generator, "__next__")
                        : python.callMethod(generator, "throw", raised))
            .isEmpty();
    return PyBool.of(ended && raised != PyNone.NONE);
  }
}
