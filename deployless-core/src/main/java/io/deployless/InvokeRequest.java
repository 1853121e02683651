package io.deployless;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call to a deployed function. Instances are immutable. */
public final class InvokeRequest {
  private final Optional<String> function;
  private final String payload;

  private InvokeRequest(Optional<String> function, String payload) {
    this.function = function;
    this.payload = payload;
  }

  /** Sends <code>{}</code> to the stack's only function. */
  public static InvokeRequest defaults() {
    return new InvokeRequest(Optional.empty(), "{}");
  }

  /** With a function's logical ID, feature or Python name; none for null or a blank. */
  public InvokeRequest withFunction(@Nullable String name) {
    return new InvokeRequest(AwsRequest.given(name), payload);
  }

  /** With an event as JSON, or as an at sign and the path of a file of JSON. */
  public InvokeRequest withPayload(String event) {
    return new InvokeRequest(function, event);
  }

  Optional<String> function() {
    return function;
  }

  String payload() {
    return payload;
  }
}
