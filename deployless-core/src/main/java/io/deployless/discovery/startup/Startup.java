package io.deployless.discovery.startup;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.Gap;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.discovery.source.Mention;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Outline;
import io.deployless.model.App;
import io.deployless.model.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An evaluated start-up, and the app that it gave.
 *
 * @param started absent where the project has no web app
 */
public record Startup(Evaluation evaluation, Optional<Started> started) {
  /**
   * A running app.
   *
   * @param adopted groups that were registered on it because its own code knows no feature
   * @param urlMap as it stood when start-up ended
   */
  public record Started(App.Entry entry, List<Symbol> adopted, RouteGroup app, UrlMap urlMap) {
    Started(App.Entry entry, List<Symbol> adopted, RouteGroup app) {
      this(entry, adopted, app, app.urlMap());
    }

    /** The globals that a function reads and calls to get the app. */
    public List<Symbol> code() {
      if (entry instanceof App.Instance instance) {
        return List.of(instance.symbol());
      }
      return entry instanceof App.Factory factory
          ? List.of(factory.symbol())
          : ((App.Assembled) entry).hooks();
    }

    /** The blueprints or routers that a function registers itself. */
    public List<Symbol> groups() {
      return entry instanceof App.Assembled assembled ? assembled.groups() : adopted;
    }
  }

  /** Where start-up may register project code that it imports by a name that is not known. */
  public Optional<Gap> hiddenGroups() {
    Modules modules = evaluation.modules();
    return unreadRegistrations()
        .filter(
            gap ->
                modules
                    .outline(modules.nameOf(gap.attachment().source()))
                    .map(Outline::mentions)
                    .orElse(List.of())
                    .stream()
                    .anyMatch(
                        mention ->
                            mention instanceof Mention.DynamicImport dynamic && !dynamic.whole()))
        .findFirst();
  }

  /** Where code that cannot be read may register any blueprint or router. */
  public Optional<Gap> unreadRegistration() {
    return unreadRegistrations().findFirst();
  }

  /** Whether a group is seen to be registered, if only under an unknown condition. */
  public boolean isRegistered(RouteGroup group) {
    return evaluation.journal().effects().stream()
            .anyMatch(
                effect -> effect instanceof Effect.Nested nested && nested.child().equals(group))
        || Stream.concat(
                urlMap().routes().stream().map(FoundRoute::attachment),
                urlMap().gaps().stream().map(Gap::attachment))
            .anyMatch(attachment -> attachment.groups().contains(group));
  }

  private Stream<Gap> unreadRegistrations() {
    return urlMap().gaps().stream()
        .filter(gap -> gap.unknownOrigin().isPresent() && gap.attachment().views().isEmpty());
  }

  /** The app's routes and gaps; none without an app. */
  public UrlMap urlMap() {
    return started.map(Started::urlMap).orElse(new UrlMap(List.of(), List.of(), List.of()));
  }
}
