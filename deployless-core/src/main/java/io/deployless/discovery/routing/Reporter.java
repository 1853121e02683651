package io.deployless.discovery.routing;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Unknown;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the models of one interpreter share: where they report, and what is being carried out. */
public class Reporter {
  private final Effects effects;
  private final Diagnostics diagnostics;
  private @Nullable Placement deferred;
  private String deferredIn = "";

  public Reporter(Effects effects, Diagnostics diagnostics) {
    this.effects = effects;
    this.diagnostics = diagnostics;
  }

  /** Notes an effect, unless it only follows from one that has been noted. */
  public void record(Effect effect, Call call) {
    if (carriedOut(call).isEmpty()) {
      effects.record(effect, call.span());
    }
  }

  public void irreplaceable(String what, Call call) {
    record(new Effect.Irreplaceable(what), call);
  }

  /**
   * The placement of what a call adds to an object.
   *
   * @param given the condition under which that object exists, and which therefore does not count
   */
  public Placement placement(Call call, @Nullable Unknown given) {
    return carriedOut(call)
        .orElseGet(() -> new Placement(List.of(), call.runningModule(), call.span(), null, false))
        .onlyIf(call.condition().filter(condition -> !condition.equals(given)).orElse(null));
  }

  /** Carries out a request that was made at the given place. */
  public void carryOut(Placement placement, Call call, Runnable action) {
    Placement outer = deferred;
    String outerIn = deferredIn;
    deferred = placement;
    deferredIn = call.runningModule();
    try {
      action.run();
    } finally {
      deferred = outer;
      deferredIn = outerIn;
    }
  }

  /**
   * Reports what the framework would raise an exception for, unless it may not happen. Evaluation
   * goes on, so that one run finds every such fault.
   */
  public void reject(Placement at, Call call, String exception, String message, String fix) {
    if (call.interpreter().wouldCatch(exception)) {
      throw call.error(exception, message);
    } else if (at.isCertain() && effects.isStarting()) {
      diagnostics.report(Code.E45, at.span(), message, fix);
    }
  }

  public void warnUnreachable(Placement at, String message, String fix) {
    diagnostics.report(Code.W04, at.span(), message, fix);
  }

  /** A module that is imported along the way makes requests of its own. */
  private Optional<Placement> carriedOut(Call call) {
    return Optional.ofNullable(deferred)
        .filter(placement -> deferredIn.equals(call.runningModule()));
  }
}
