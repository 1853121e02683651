package io.deployless.local;

/** How an invocation ended. */
sealed interface Outcome {
  /** The handler returned this JSON. */
  record Returned(String json) implements Outcome {}

  /** It raised, ran out of time or died. The type is Lambda's {@code errorType}. */
  record Failed(String type, String message) implements Outcome {
    @Override
    public String toString() {
      return type + ": " + message.lines().findFirst().orElse("");
    }
  }
}
