package io.deployless.discovery.startup;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.Gap;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.SourcePaths;
import io.deployless.model.Framework;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An app that a library makes. None of its routes is known, so one function gets every path. */
record UnreadApp(Framework framework, Unknown value) implements RouteGroup {

  /**
   * Takes a value for an app if it is the result of a library's call, or derives from its class.
   */
  static Optional<RouteGroup> of(Value value, Modules modules) {
    Optional<Unknown> unknown =
        value instanceof Unknown made
            ? Optional.of(made).filter(result -> result.path().contains("()"))
            : Types.of(value).unknownBases().stream().findFirst();
    boolean asgi =
        modules.evaluated().stream()
            .flatMap(module -> modules.outline(module.name()).stream())
            .flatMap(outline -> outline.imports().stream())
            .anyMatch(
                found ->
                    found.module().contains("fastapi") || found.module().contains("starlette"));
    return unknown.map(cause -> new UnreadApp(asgi ? Framework.FASTAPI : Framework.FLASK, cause));
  }

  @Override
  public String groupName() {
    return "";
  }

  @Override
  public Span createdAt() {
    return value.origin().span();
  }

  @Override
  public boolean isApp() {
    return true;
  }

  @Override
  public UrlMap urlMap() {
    Attachment made =
        new Attachment(List.of(value), List.of(), value.origin().module(), createdAt());
    String reason = "this app is made by a library, and its routes cannot be read";
    return new UrlMap(
        List.of(),
        List.of(new Gap("/", Optional.of(reason), Optional.of(value.span()), made)),
        besideIt());
  }

  /** Where Flask looks by default. A folder that does not exist is passed over. */
  private List<String> besideIt() {
    String home = SourcePaths.parent(value.origin().module().replace('.', '/'));
    return Stream.of("static", "templates").map(name -> SourcePaths.join(home, name)).toList();
  }
}
