package io.deployless.discovery.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A module's global, followed by attributes or literal keys. With no path, the module itself. */
public record Reference(String module, List<String> path) {

  /** The path without its first name. */
  public List<String> rest() {
    return path.subList(1, path.size());
  }

  @Override
  public int hashCode() {
    return module.hashCode() * 31 + path.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reference that && module.equals(that.module) && path.equals(that.path);
  }
}
