package io.deployless.discovery.fastapi;

import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An element of a router's list of routes. */
abstract sealed class Entry extends PyInstance permits Route, Mount, Inclusion, Opening {
  final Setup setup;

  /** Where the project made it, or asked a router to. */
  Placement placement;

  /** Its path as the constructor compiled it. A later change counts only once it is included. */
  Text path = Text.of("");

  Entry(Setup setup, PyClass type, Call call) {
    super(type, call);
    this.setup = setup;
    this.placement = setup.placement(call, null);
  }

  /** An attribute that the constructor has stored, and that the project may have changed. */
  final Value field(String name) {
    return Objects.requireNonNullElse(own(name), PyNone.NONE);
  }

  /** Where it was asked for, as part of a list that has a place of its own. */
  final Placement within(Placement outer) {
    List<RouteGroup> groups =
        Stream.concat(outer.groups().stream(), placement.groups().stream()).toList();
    return placement.inGroupsOf(groups).onlyIf(outer.condition());
  }

  /** Its path as a router that includes it reads it. */
  final Text includedPath(Call call) {
    return own("path") == null ? path : Text.of(field("path"), call);
  }

  final void setPath(Text compiled, Call call) {
    path = compiled;
    attributes().put("path", compiled.value(call));
    setup.convertors.check(compiled.start(), placement, call);
  }

  /** Reports a path that Starlette refuses, as it starts with no slash. */
  final void requireLeadingSlash(Call call) {
    if (!path.start().startsWith("/") && !path.start().isEmpty()) {
      setup.reject(
          placement,
          call,
          "AssertionError",
          "the path '" + path.start() + "' does not start with '/'",
          "write '/" + path.start() + "'");
    }
  }
}
