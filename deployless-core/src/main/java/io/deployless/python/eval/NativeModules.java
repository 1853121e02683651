package io.deployless.python.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The modules that are modelled in Java, by dotted name. Any attribute or submodule that a model
 * leaves out is unknown. Use one registry for one interpreter.
 */
public final class NativeModules {
  private final Map<String, List<Consumer<PyModule>>> definitions = new HashMap<>();

  /** Adds members to a module, when it is first imported. A name may be registered many times. */
  public NativeModules register(String name, Consumer<PyModule> definition) {
    definitions.computeIfAbsent(name, key -> new ArrayList<>()).add(definition);
    for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
      definitions.putIfAbsent(name.substring(0, dot), new ArrayList<>());
    }
    return this;
  }

  boolean has(String name) {
    return definitions.containsKey(name);
  }

  void define(PyModule module) {
    definitions.getOrDefault(module.name(), List.of()).forEach(each -> each.accept(module));
  }
}
