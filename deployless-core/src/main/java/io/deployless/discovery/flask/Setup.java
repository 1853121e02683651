package io.deployless.discovery.flask;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.discovery.routing.Effects;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.Reporter;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Value;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** What the models of Flask and its extensions share, in one interpreter. */
final class Setup extends Reporter {
  /** Views and blueprints that Flask-UrlDiscovery leaves out. */
  final Set<Value> hidden = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Wrappers that answer OPTIONS without running their view. */
  final Set<Value> preflighting = Collections.newSetFromMap(new IdentityHashMap<>());

  Setup(Effects effects, Diagnostics diagnostics) {
    super(effects, diagnostics);
  }

  /** The placement of what a call adds to an app or blueprint, or to nothing as yet. */
  Placement placementIn(Value target, Call call) {
    return AppContexts.resolve(target) instanceof Scaffold scaffold
        ? scaffold.placement(call)
        : placement(call, null);
  }
}
