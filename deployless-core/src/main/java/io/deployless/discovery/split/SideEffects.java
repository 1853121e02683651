package io.deployless.discovery.split;

import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Gap;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.UrlMap;
import io.deployless.discovery.startup.Journal;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Judges which modules' imports can change how other features' routes behave. Library code cannot
 * be read, so a doubtful call counts as an effect: the price is a larger bundle, never a lost hook.
 */
public final class SideEffects {
  /** Libraries whose calls at import change nothing that a response shows. */
  private static final List<String> HARMLESS =
      List.of(
          "logging.",
          "warnings.",
          "dotenv.",
          "structlog.",
          "loguru.",
          "click.",
          "typing.",
          "typing_extensions.",
          "boto3.",
          "botocore.",
          "aws_lambda_powertools.",
          "re.",
          "sys.std");

  /** Methods of extension objects that wrap a function, and do not register it anywhere. */
  private static final Set<String> WRAPPERS =
      Set.of(
          "cached",
          "memoize",
          "limit",
          "shared_limit",
          "exempt",
          "task",
          "command",
          "group",
          "login_required",
          "wrap",
          "time",
          "start_as_current_span");

  /** Parts of the names under which libraries take a callback for the whole process. */
  private static final List<String> REGISTRATIONS =
      List.of("connect", "listen", "register", "subscribe", "hookimpl", "add_", "patch");

  private final Set<Value> views = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> appWide = new HashSet<>();
  private final List<Value> hooks = new ArrayList<>();
  private final IdentityHashMap<RouteGroup, Set<String>> shapers = new IdentityHashMap<>();
  private final IdentityHashMap<RouteGroup, List<Value>> localHooks = new IdentityHashMap<>();

  public SideEffects(Journal journal, UrlMap urlMap) {
    urlMap.routes().forEach(route -> views.addAll(route.attachment().views()));
    for (Gap gap : urlMap.gaps()) {
      if (gap.reason().isPresent()) {
        appWide.add(gap.attachment().runningModule());
      }
    }
    journal
        .events()
        .forEach(
            (module, events) -> {
              for (Journal.Event event : events) {
                if (reachesBeyond(module, event)) {
                  appWide.add(module);
                }
              }
            });
  }

  /** Whether every function that would import this module needs the real one. */
  public boolean isAppWide(String module) {
    return appWide.contains(module);
  }

  /** The code that can run for any request. */
  public List<Value> hooks() {
    return hooks;
  }

  /** The code that runs for the routes in and below a group. */
  public List<Value> hooksOf(RouteGroup group) {
    return localHooks.getOrDefault(group, List.of());
  }

  /** The modules that make, nest or hook a group, and so decide how its routes behave. */
  public Set<String> shapersOf(RouteGroup group) {
    return shapers.getOrDefault(group, Set.of());
  }

  private boolean reachesBeyond(String module, Journal.Event event) {
    if (event instanceof Journal.Routed routed) {
      return reachesBeyond(module, routed.effect());
    } else if (event instanceof Journal.Called called) {
      return reachesBeyond(module, called.callee(), called.call());
    } else if (event instanceof Journal.Subclassed subclassed) {
      return subclassed.type().unknownBases().stream().anyMatch(base -> isRegistry(base, module));
    } else if (event instanceof Journal.Mutated mutated) {
      return reachesBeyond(module, mutated);
    } else if (event instanceof Journal.Imported imported) {
      return imported.conditional();
    }
    return true;
  }

  private boolean reachesBeyond(String module, Effect effect) {
    if (effect instanceof Effect.AppWide hook) {
      hooks.addAll(hook.code());
    } else if (effect instanceof Effect.LocalHook hook) {
      shapes(module, hook.group());
      localHooks.computeIfAbsent(hook.group(), key -> new ArrayList<>()).addAll(hook.code());
    } else if (effect instanceof Effect.Created created) {
      shapes(module, created.group());
    } else if (effect instanceof Effect.Nested nested) {
      shapes(module, nested.child());
    }
    return effect instanceof Effect.AppWide || effect instanceof Effect.Irreplaceable;
  }

  private boolean reachesBeyond(String module, Unknown callee, Call call) {
    String path = callee.path();
    if (HARMLESS.stream().anyMatch(path::startsWith)) {
      return false;
    }
    String method = lastName(path);
    boolean shared = isShared(callee, module);
    List<Value> given = call.values().stream().flatMap(v -> Values.flatten(v).stream()).toList();
    List<Value> code = given.stream().filter(v -> CodeRange.of(v).isPresent()).toList();
    if (WRAPPERS.contains(method) || (!code.isEmpty() && code.stream().allMatch(this::isView))) {
      return false;
    }
    if (!code.isEmpty() && (shared || REGISTRATIONS.stream().anyMatch(method::contains))) {
      hooks.addAll(code);
      return true;
    }
    boolean ownObject = !shared && path.contains("().");
    boolean onGroup = given.stream().anyMatch(v -> v instanceof RouteGroup group && !group.isApp());
    return call.use() == Call.Use.DISCARDED && !ownObject && !onGroup && !path.isEmpty();
  }

  private boolean reachesBeyond(String module, Journal.Mutated mutated) {
    if (mutated.target() instanceof Unknown target) {
      return (isShared(target, module) || !target.path().contains("("))
          && HARMLESS.stream().noneMatch(target.path()::startsWith);
    }
    // Storing only library objects is how a client or a connection is cached on first use.
    if (!mutated.stored().isEmpty()
        && mutated.stored().stream().allMatch(Unknown.class::isInstance)) {
      return false;
    }
    mutated.stored().stream()
        .flatMap(value -> Values.flatten(value).stream())
        .filter(value -> CodeRange.of(value).isPresent() && !isView(value))
        .forEach(hooks::add);
    return true;
  }

  /** Defining a model tells the mapper about it, which other models' relations depend on. */
  private static boolean isRegistry(Unknown base, String module) {
    return isShared(base, module)
        || Stream.of("sqlalchemy.", "sqlmodel.", "mongoengine.").anyMatch(base.path()::startsWith);
  }

  /** Whether an unknown is part of an object that another module made, as an extension is. */
  private static boolean isShared(Unknown value, String module) {
    return value.path().contains("().") && !value.root().module().equals(module);
  }

  private boolean isView(Value code) {
    return Values.unwrap(code).stream().anyMatch(views::contains);
  }

  private void shapes(String module, RouteGroup group) {
    shapers.computeIfAbsent(group, key -> new LinkedHashSet<>()).add(module);
  }

  private static String lastName(String path) {
    return path.substring(path.lastIndexOf('.') + 1).replace("()", "");
  }
}
