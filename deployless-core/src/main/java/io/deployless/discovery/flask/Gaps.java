package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.Gap;
import io.deployless.python.eval.Unknown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects gaps. Of those that have one cause, only the first has a reason to warn about. */
final class Gaps {
  private final List<Gap> found = new ArrayList<>();
  private final Set<String> explained = new HashSet<>();

  void add(String prefix, String reason, Unknown cause, Attachment attachment) {
    boolean first =
        explained.add(
            reason
                + " "
                + cause.span()
                + (attachment.views().isEmpty() ? " " + attachment.source() : ""));
    found.add(
        new Gap(
            prefix,
            first ? Optional.of(reason) : Optional.empty(),
            Optional.of(cause.span()),
            attachment));
  }

  List<Gap> all() {
    return List.copyOf(found);
  }
}
