package io.deployless.bundle.pack;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Lambda;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Lambda's limit on a function's code and layers together, unzipped. */
record SizeLimit(long bytes) {
  static final SizeLimit LAMBDA = new SizeLimit(262_144_000);
  private static final int NAMED = 5;

  boolean allows(long size) {
    return size <= bytes;
  }

  /** Reports a function that is too large even without bytecode, and names its largest parts. */
  void check(
      Lambda lambda, List<Content> code, List<Distribution> packages, Diagnostics diagnostics) {
    long size =
        code.stream().mapToLong(file -> file.entry().size()).sum()
            + packages.stream().mapToLong(Distribution::size).sum();
    if (allows(size)) {
      return;
    }
    Map<String, Long> parts = new TreeMap<>();
    code.forEach(file -> parts.put(file.path(), file.entry().size()));
    packages.forEach(each -> parts.put(each.name() + " " + each.version(), each.size()));
    String largest =
        parts.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(NAMED)
            .map(part -> part.getKey() + " (" + Packaged.readable(part.getValue()) + ")")
            .collect(Collectors.joining(", "));
    diagnostics.report(
        Code.E58,
        lambda.source(),
        "%s takes %s unzipped, and Lambda allows %s; the largest parts are %s"
            .formatted(
                lambda.logicalId(), Packaged.readable(size), Packaged.readable(bytes), largest),
        "move a large package to the requirements.txt of the feature that needs it, or list"
            + " large files under paths.exclude");
  }
}
