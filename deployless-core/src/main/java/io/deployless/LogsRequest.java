package io.deployless;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which log events to show. Instances are immutable. */
public final class LogsRequest {
  private final Optional<String> function;
  private final String since;
  private final boolean follow;

  private LogsRequest(Optional<String> function, String since, boolean follow) {
    this.function = function;
    this.since = since;
    this.follow = follow;
  }

  /** Those of every function in the last ten minutes. */
  public static LogsRequest defaults() {
    return new LogsRequest(Optional.empty(), "10m", false);
  }

  /** With one function, by its logical ID, feature or Python name; all for null or a blank. */
  public LogsRequest withFunction(@Nullable String name) {
    return new LogsRequest(AwsRequest.given(name), since, follow);
  }

  /** With an age such as {@code 2h}, or a time such as {@code 2026-01-31T12:00:00Z}. */
  public LogsRequest withSince(String ageOrTime) {
    return new LogsRequest(function, ageOrTime, follow);
  }

  /** With or without waiting for more events until the thread is interrupted. */
  public LogsRequest withFollow(boolean keepWaiting) {
    return new LogsRequest(function, since, keepWaiting);
  }

  Optional<String> function() {
    return function;
  }

  String since() {
    return since;
  }

  boolean follow() {
    return follow;
  }
}
