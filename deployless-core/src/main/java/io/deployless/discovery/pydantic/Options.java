package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model's configuration, from {@code model_config}, {@code class Config} and class keywords. */
final class Options {
  private static final String CLASS_KEYWORDS = "__class_keywords__";

  private final Map<String, Value> values = new HashMap<>();
  private @Nullable Unknown hidden;

  Options(PyClass type) {
    for (int i = type.mro().size() - 1; i >= 0; i--) {
      for (String holder : List.of("Config", "model_config", CLASS_KEYWORDS)) {
        add(type.mro().get(i).own(holder));
      }
    }
  }

  /** {@code ConfigDict(...)}, which is a plain dict. */
  static PyDict dict(Call call) {
    PyDict dict = new PyDict(call.origin());
    call.keywords().forEach((name, given) -> dict.put(name, given.value()));
    call.spread().ifPresent(dict::addDoubt);
    return dict;
  }

  static Value takeFromClassStatement(PyClass type, Call call) {
    if (!call.keywords().isEmpty()) {
      type.attributes().put(CLASS_KEYWORDS, dict(call));
    }
    return PyNone.NONE;
  }

  /** An option, or {@code None}; unknown if it may be among those that cannot be seen. */
  Value get(String name) {
    return values.getOrDefault(name, hidden == null ? PyNone.NONE : hidden);
  }

  void put(String name, Value value) {
    values.put(name, value);
  }

  private void add(@Nullable Value holder) {
    if (holder instanceof PyDict dict) {
      values.putAll(dict.byName());
      hidden = dict.doubt().orElse(hidden);
    } else if (holder instanceof PyClass config) {
      for (int i = config.mro().size() - 1; i >= 0; i--) {
        values.putAll(config.mro().get(i).attributes().byName());
      }
    } else if (holder instanceof Unknown unknown) {
      hidden = unknown;
    }
  }
}
