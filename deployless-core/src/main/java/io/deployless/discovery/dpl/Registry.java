package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Resource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The project's resources, each once however often it is declared. */
final class Registry {
  private final Map<String, Resource> byId = new LinkedHashMap<>();
  private final List<Resource> declarations = new ArrayList<>();
  private final Diagnostics diagnostics;

  Registry(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Reads a declaration, and reports it if it contradicts an earlier one. */
  Optional<Resource> declare(
      Arguments arguments, Function<ResourceReader, Optional<Resource>> read) {
    Optional<Resource> declared = read.apply(new ResourceReader(arguments, arguments::origin));
    if (declared.isEmpty()) {
      return declared;
    }
    Resource resource = declared.get();
    declarations.add(resource);
    Resource first = byId.putIfAbsent(resource.logicalId(), resource);
    if (first == null
        || read.apply(new ResourceReader(arguments, first::origin)).equals(Optional.of(first))) {
      return declared;
    }
    if (!first.name().equals(resource.name())) {
      report(
          Code.E50,
          resource,
          first,
          "'"
              + resource.name()
              + "' and '"
              + first.name()
              + "' would both be called "
              + first.logicalId()
              + " in the stack",
          "rename one of them");
    } else if (!standsFor(resource, first) && !standsFor(first, resource)) {
      boolean nameless = resource instanceof Resource.Key key && key.alias().isEmpty();
      report(
          Code.E47,
          resource,
          first,
          nameless
              ? "two different keys have no alias"
              : "the "
                  + resource.kind()
                  + " '"
                  + resource.name()
                  + "' is declared twice, with different arguments",
          nameless ? "give each its own alias" : "declare it once, in shared code, and import it");
    } else if (!resource.existing()) {
      byId.put(resource.logicalId(), resource);
    }
    return declared;
  }

  /** The declaration that counts: the one that creates the resource, or else the first. */
  Resource canonical(Resource resource) {
    return byId.getOrDefault(resource.logicalId(), resource);
  }

  List<Resource> declarations() {
    return List.copyOf(declarations);
  }

  List<Resource> all() {
    return List.copyOf(byId.values());
  }

  /** Features may share a resource by declaring it once in full and elsewhere as existing. */
  private static boolean standsFor(Resource mention, Resource other) {
    return mention.existing()
        && !(mention instanceof Resource.Key)
        && mention.variable().equals(other.variable())
        && isFifo(mention) == isFifo(other);
  }

  private static boolean isFifo(Resource resource) {
    return resource instanceof Resource.Queue queue && queue.fifo();
  }

  private void report(Code code, Resource second, Resource first, String message, String fix) {
    diagnostics.report(
        new Diagnostic(code, second.origin().span(), message, fix)
            .withNote(first.origin().span(), "the other declaration is here"));
  }
}
