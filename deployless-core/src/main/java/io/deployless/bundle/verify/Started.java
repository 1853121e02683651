package io.deployless.bundle.verify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code start_bundle.py} reports of one bundle. */
record Started(List<LiveRule> rules, @Nullable Failure failure) {

  /** A rule of the running app. No methods means any. */
  record LiveRule(String rule, List<String> methods, String endpoint, boolean standIn) {}

  /**
   * Why the bundle did not start.
   *
   * @param missingModule the module that was not found, if that is the reason
   * @param path in the bundle; empty where none of the user's code was running
   */
  record Failure(String message, String missingModule, String path, int line) {}

  static Started failed(String message) {
    return new Started(List.of(), new Failure(message, "", "", 0));
  }
}
