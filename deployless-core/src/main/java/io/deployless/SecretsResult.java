package io.deployless;

import java.util.List;

/** The variables whose secrets got a new version, and those whose secrets were deleted. */
public record SecretsResult(List<String> written, List<String> deleted) {
  public SecretsResult {
    written = List.copyOf(written);
    deleted = List.copyOf(deleted);
  }
}
