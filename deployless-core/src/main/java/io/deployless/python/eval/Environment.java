package io.deployless.python.eval;

import java.util.Map;

/** The variables of {@code os.environ}. It is asked at each read, so it may grow during a run. */
public interface Environment {

  /** The variables whose values are known. */
  Map<String, String> known();

  /** Whether a variable that is not known is set all the same. Any other is known to be absent. */
  default boolean isSetButUnknown(String name) {
    return false;
  }
}
