package io.deployless.python.eval;

import java.util.List;

/** Marks a collection that has changed in a way that cannot be followed. */
final class Unsettled {
  private Unsettled() {}

  static void unsettle(PyCollection collection, Unknown cause, Call call) {
    if (collection instanceof PyDict dict) {
      dict.items().forEach(key -> dict.put(key, cause.derived(call.origin())));
    } else {
      collection.beforeChange(List.of());
    }
    collection.addDoubt(cause);
  }
}
