package io.deployless.discovery.fastapi;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.stream.Stream;

/** What {@code Depends(...)} and {@code Security(...)} return. */
final class Dependency extends PyInstance {
  private Dependency(PyClass type, Call call) {
    super(type, call);
  }

  static PyClass define(String path, PyClass... bases) {
    return new NativeClass<>(path, Dependency.class, Dependency::new, bases)
        .partial()
        .method(
            "__init__",
            (self, call) -> {
              self.attributes().put("dependency", call.value(0, "dependency", PyNone.NONE));
              return PyNone.NONE;
            });
  }

  @Override
  public List<Value> wrapped() {
    return Stream.ofNullable(own("dependency")).toList();
  }
}
