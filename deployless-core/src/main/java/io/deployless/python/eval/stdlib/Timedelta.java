package io.deployless.python.eval.stdlib;

import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFloat;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;

/** A {@code datetime.timedelta}. Dates and times are unknown. */
final class Timedelta extends PyInstance {
  private static final long SECOND = 1_000_000;
  private static final long DAY = 86_400 * SECOND;
  private static final String[] UNITS = {
    "days", "seconds", "microseconds", "milliseconds", "minutes", "hours", "weeks"
  };
  private static final long[] MICROSECONDS = {
    DAY, SECOND, 1, 1000, 60 * SECOND, 3600 * SECOND, 7 * DAY
  };

  private long microseconds;

  private Timedelta(PyClass type, Call call) {
    super(type, call);
  }

  static void export(PyModule module) {
    NativeClass<Timedelta> type =
        new NativeClass<>("datetime.timedelta", Timedelta.class, Timedelta::new).partial();
    type.define(
            "__new__",
            new NativeFunction("datetime.timedelta.__new__", Known.function(Timedelta::create)))
        .method("__init__", (self, call) -> PyNone.NONE)
        .method("__bool__", (self, call) -> PyBool.of(self.microseconds != 0))
        .method(
            "__eq__",
            Known.method(
                (self, call) ->
                    PyBool.of(
                        Known.require(call.value(0), call) instanceof Timedelta other
                            && other.microseconds == self.microseconds)))
        .method(
            "total_seconds",
            (self, call) -> new PyFloat(BigDecimal.valueOf(self.microseconds, 6).doubleValue()))
        .property("days", (self, call) -> PyInt.of(Math.floorDiv(self.microseconds, DAY)))
        .property(
            "seconds", (self, call) -> PyInt.of(Math.floorMod(self.microseconds, DAY) / SECOND))
        .property(
            "microseconds", (self, call) -> PyInt.of(Math.floorMod(self.microseconds, SECOND)));
    module.define("timedelta", type);
  }

  private static Value create(Call call) {
    BoundArguments given = call.shift().bind(UNITS);
    BigDecimal total = BigDecimal.ZERO;
    for (int i = 0; i < UNITS.length; i++) {
      Value amount = Known.require(given.value(UNITS[i], PyInt.of(0)), call);
      BigDecimal exact =
          amount instanceof PyFloat number && Double.isFinite(number.value())
              ? new BigDecimal(number.value())
              : BigDecimal.valueOf(Known.integer(amount, call));
      total = total.add(exact.multiply(BigDecimal.valueOf(MICROSECONDS[i])));
    }
    BigInteger rounded = total.setScale(0, RoundingMode.HALF_EVEN).toBigInteger();
    if (rounded.bitLength() >= Long.SIZE) {
      return call.unknown("a very long duration");
    }
    Timedelta made = new Timedelta((PyClass) call.value(0), call);
    made.microseconds = rounded.longValue();
    return made;
  }

  @Override
  public Object hashKey() {
    return Map.entry(Timedelta.class, microseconds);
  }
}
