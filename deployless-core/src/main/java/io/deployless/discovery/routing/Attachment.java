package io.deployless.discovery.routing;

import io.deployless.diagnostic.Span;
import io.deployless.python.eval.Value;
import java.util.List;

/**
 * How a route or gap came to be in the app. It decides the owner, and which {@code dpl} decorators
 * apply.
 *
 * @param views the view as registered, then each function or class that it wraps or dispatches to
 * @param groups the blueprints or routers that it passed through, outermost first
 * @param runningModule the module whose import was under way; empty inside a factory or hook
 * @param source the decorator or call in the user's code
 */
public record Attachment(
    List<Value> views, List<RouteGroup> groups, String runningModule, Span source) {}
