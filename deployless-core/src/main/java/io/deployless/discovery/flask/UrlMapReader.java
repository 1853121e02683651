package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.routing.FoundRoute;
import io.deployless.discovery.routing.Gap;
import io.deployless.discovery.routing.Gaps;
import io.deployless.discovery.routing.Methods;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.Text;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Turns an app's rules into routes, and into gaps where they are not wholly known. */
final class UrlMapReader {
  private final FlaskApp app;
  private final List<FoundRoute> routes = new ArrayList<>();
  private final Gaps gaps = new Gaps();
  private final Map<String, RuleMap.Entry> servedPaths = new HashMap<>();
  private final Map<String, RuleMap.Entry> servedEndpoints = new HashMap<>();

  UrlMapReader(FlaskApp app) {
    this.app = app;
  }

  UrlMap read() {
    List<Gap> all = new ArrayList<>(app.gaps.all());
    if (app.field("url_map") instanceof RuleMap map) {
      all.addAll(map.gaps.all());
      for (RuleMap.Entry entry : map.entries) {
        if (entry.rule().view != PyNone.NONE) {
          entry.path().known().ifPresent(path -> servedPaths.putIfAbsent(path, entry));
          entry.endpoint().known().ifPresent(name -> servedEndpoints.putIfAbsent(name, entry));
        }
      }
      map.entries.forEach(this::read);
    } else {
      all.add(
          new Gap(
              "/",
              Optional.of("the app's URL map cannot be read"),
              Optional.empty(),
              new Attachment(List.of(), List.of(), app.origin().module(), app.createdAt())));
    }
    all.addAll(gaps.all());
    all.replaceAll(
        gap ->
            new Gap(
                app.mountedAt.slash(Text.of(gap.prefix())).knownSegments(),
                gap.reason(),
                gap.unknownOrigin(),
                gap.attachment(),
                gap.describesApp()));
    Set<String> folders = folders(app);
    for (Dispatcher.Mount mount : app.mounts) {
      all.addAll(mount.gaps());
      mount.app().ifPresent(other -> folders.addAll(folders(other)));
    }
    return new UrlMap(List.copyOf(routes), List.copyOf(all), List.copyOf(folders));
  }

  private void read(RuleMap.Entry entry) {
    Attachment attachment = attachment(entry);
    Text path = entry.path();
    Unknown condition = entry.placement().condition();
    Unknown unknownPath = app.mountedAt.plus(path).rest();
    Unknown unknownEndpoint = entry.endpoint().rest();
    if (unknownPath != null) {
      gaps.add(
          path.knownSegments(),
          "a rule or its prefix is not known at build time",
          unknownPath,
          attachment);
    } else if (condition != null) {
      gaps.add(
          path.knownSegments(),
          "whether this route exists is not known at build time",
          condition,
          attachment);
    } else if (unknownEndpoint != null) {
      gaps.add(
          path.knownSegments(),
          "this route's view is not known at build time",
          unknownEndpoint,
          attachment);
    } else {
      Methods methods = entry.methods();
      if (methods.doubt() != null) {
        gaps.add(
            path.knownSegments(),
            "this route's methods are not known at build time",
            methods.doubt(),
            attachment);
      }
      if (methods.doubt() == null
          || methods.names().stream().anyMatch(name -> !name.equals("OPTIONS"))) {
        routes.add(route(entry, attachment));
      }
    }
  }

  private FoundRoute route(RuleMap.Entry entry, Attachment attachment) {
    Value view = view(entry);
    boolean automaticOptions =
        entry.rule().field("provide_automatic_options") == PyBool.TRUE
            || (app.setup.preflighting.contains(view) && CrossOrigin.answersOptionsIn(app));
    List<RouteGroup> groups = entry.placement().groups();
    return new FoundRoute(
        app.mountedAt.start() + entry.path().start(),
        List.copyOf(entry.methods().names()),
        entry.endpoint().start(),
        automaticOptions && entry.methods().names().contains("OPTIONS"),
        entry.strictSlashes(),
        entry.greedyVariables(),
        entry.placement().describesApp()
            || attachment.views().stream().anyMatch(Views::readsOtherViews),
        attachment,
        Views.staticFolder(view),
        app.setup.hidden.contains(groups.isEmpty() ? view : (Value) groups.get(0)));
  }

  /**
   * A rule without a view belongs with the rule that brought its endpoint's view. If that has no
   * view either, it is there to build URLs, and belongs with the rule that answers them.
   */
  private Attachment attachment(RuleMap.Entry entry) {
    RuleMap.Entry served = entry;
    if (entry.rule().view == PyNone.NONE) {
      served =
          view(entry) == PyNone.NONE
              ? servedPaths.getOrDefault(entry.path().start(), entry)
              : servedEndpoints.getOrDefault(entry.endpoint().start(), entry);
    }
    Set<Value> code = new LinkedHashSet<>(Views.codeOf(view(served), entry.methods().names()));
    code.addAll(Views.codeOf(served.rule().view, entry.methods().names()));
    Placement at = served.placement();
    return new Attachment(List.copyOf(code), at.groups(), at.module(), entry.placement().span());
  }

  private Value view(RuleMap.Entry entry) {
    return entry
        .endpoint()
        .known()
        .filter(name -> !app.doubtfulNames.contains(name))
        .map(app.views::get)
        .orElse(entry.rule().view);
  }

  private static Set<String> folders(FlaskApp app) {
    Set<String> folders = new LinkedHashSet<>();
    Stream.<Scaffold>concat(Stream.of(app), app.registered.stream())
        .forEach(
            each -> {
              each.folder("static_folder").ifPresent(folders::add);
              each.folder("template_folder").ifPresent(folders::add);
            });
    if (app.field("config") instanceof Config config) {
      folders.addAll(config.files);
    }
    return folders;
  }
}
