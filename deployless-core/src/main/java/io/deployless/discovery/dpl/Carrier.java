package io.deployless.discovery.dpl;

import io.deployless.model.EnvValue;
import io.deployless.model.EventSource;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import java.util.Optional;
import java.util.function.Supplier;

/** An instance of {@code dpl.SSMParam} or of an event class: a value for another call to read. */
final class Carrier extends PyInstance {
  private Optional<EnvValue.Parameter> parameter = Optional.empty();
  private Optional<Supplier<EventSource>> event = Optional.empty();

  Carrier(PyClass type, Call call) {
    super(type, call);
  }

  Optional<EnvValue.Parameter> parameter() {
    return parameter;
  }

  /** The event source. It is made late, when its resource's last declaration has been seen. */
  Optional<Supplier<EventSource>> event() {
    return event;
  }

  void carryParameter(Optional<EnvValue.Parameter> value) {
    parameter = value;
  }

  void carryEvent(Optional<Supplier<EventSource>> value) {
    event = value;
  }
}
