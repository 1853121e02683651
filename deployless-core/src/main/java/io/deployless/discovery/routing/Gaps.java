package io.deployless.discovery.routing;

import io.deployless.python.eval.Unknown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects gaps. Of those that have one cause, only the first has a reason to warn about. */
public final class Gaps {
  private final List<Gap> found = new ArrayList<>();
  private final Set<String> explained = new HashSet<>();

  public void add(String prefix, String reason, Unknown cause, Attachment attachment) {
    add(prefix, reason, cause, attachment, false);
  }

  /** Adds the gap that a library leaves, which is given the app or one of its groups. */
  public void addFromLibrary(String prefix, String reason, Unknown library, Attachment attachment) {
    add(prefix, reason, library, attachment, Libraries.mayDescribeApp(library));
  }

  private void add(
      String prefix, String reason, Unknown cause, Attachment attachment, boolean describesApp) {
    boolean first =
        explained.add(
            reason
                + " "
                + (attachment.views().isEmpty()
                    ? prefix + " " + attachment.source()
                    : cause.span()));
    found.add(
        new Gap(
            prefix,
            first ? Optional.of(reason) : Optional.empty(),
            Optional.of(cause.span()),
            attachment,
            describesApp));
  }

  public List<Gap> all() {
    return List.copyOf(found);
  }
}
