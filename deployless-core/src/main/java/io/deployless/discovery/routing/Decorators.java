package io.deployless.discovery.routing;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.Value;
import java.util.function.BiConsumer;

/** Decorators that give back what they are applied to. */
public final class Decorators {
  private Decorators() {}

  /** One that does something with the decorated value, in the call that applies it. */
  public static Value of(Call call, BiConsumer<Value, Call> action) {
    return new NativeFunction(
        call.origin(),
        "decorator",
        applied -> {
          action.accept(applied.value(0), applied);
          return applied.value(0);
        },
        false);
  }

  /** One that has no bearing on routing. */
  public static Value neutral(Call call) {
    return of(call, (decorated, applied) -> {});
  }

  /** The call that made a decorator, which names the rule, unless it is applied far from there. */
  public static Call site(Call made, Call applied) {
    boolean together =
        made.runningModule().equals(applied.runningModule())
            && made.condition().equals(applied.condition());
    return together ? made : applied;
  }
}
