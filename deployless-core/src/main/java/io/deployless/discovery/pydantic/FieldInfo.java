package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;

/** What {@code Field(...)} returns. Its attributes are the arguments. */
final class FieldInfo extends PyInstance {
  private FieldInfo(PyClass type, Call call) {
    super(type, call);
  }

  static PyClass define() {
    return new NativeClass<>("pydantic.Field", FieldInfo.class, FieldInfo::new)
        .partial()
        .method(
            "__init__",
            (self, call) -> {
              call.keywords().forEach((name, given) -> self.attributes().put(name, given.value()));
              if (call.count() > 0 || call.spread().isPresent()) {
                self.attributes().put("default", call.value(0));
              }
              return PyNone.NONE;
            });
  }
}
