package io.deployless.python.eval;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The methods of a built-in class, by name.
 *
 * @param <T> the plain value of a receiver
 */
final class MethodTable<T extends Value> {
  private final String typeName;
  private final Class<T> receiver;
  private final Map<String, Value> methods = new HashMap<>();

  MethodTable(String typeName, Class<T> receiver) {
    this.typeName = typeName;
    this.receiver = receiver;
  }

  /** Adds a method whose result is unknown if it gives up. */
  MethodTable<T> add(String name, NativeClass.Method<T> method) {
    return define(name, Known.method(method));
  }

  /** Adds a method that changes a collection. If it gives up, the whole collection is in doubt. */
  MethodTable<T> changing(String name, NativeClass.Method<T> method) {
    return define(
        name,
        (self, call) -> {
          Value[] result = new Value[1];
          Value given = Known.function(same -> result[0] = method.call(self, same)).call(call);
          if (result[0] == null && given instanceof Unknown cause) {
            unsettle((PyCollection) self, cause);
          }
          return given;
        });
  }

  MethodTable<T> classMethod(String name, NativeFunction.Body body) {
    Value function = new NativeFunction(typeName + "." + name, Known.function(body));
    methods.put(name, new Descriptor(Origin.BUILT_IN, Descriptor.Kind.CLASS_METHOD, function));
    return this;
  }

  @Nullable Value get(String name) {
    return methods.get(name);
  }

  private MethodTable<T> define(String name, NativeClass.Method<T> method) {
    NativeFunction.Body body =
        call -> {
          Value self = call.value(0).plain();
          if (self instanceof Unknown unknown) {
            return call.interpreter()
                .call(call.interpreter().getAttribute(unknown, name), call.shift());
          } else if (!receiver.isInstance(self)) {
            throw call.error("TypeError", name + "() needs a " + typeName + " as its receiver");
          }
          return method.call(receiver.cast(self), call.shift());
        };
    methods.put(name, new NativeFunction(Origin.BUILT_IN, typeName + "." + name, body, true));
    return this;
  }

  private static void unsettle(PyCollection collection, Unknown cause) {
    if (collection instanceof PyDict dict) {
      dict.mayOverwrite(cause);
    } else {
      collection.beforeChange(List.of());
      collection.addDoubt(cause);
    }
  }
}
