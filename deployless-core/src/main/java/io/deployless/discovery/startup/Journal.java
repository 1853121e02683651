package io.deployless.discovery.startup;

import io.deployless.diagnostic.Span;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Effects;
import io.deployless.discovery.source.Modules;
import io.deployless.discovery.source.Reference;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Environment;
import io.deployless.python.eval.Failure;
import io.deployless.python.eval.Observer;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the app's start-up did, by the module whose import was running. */
public final class Journal implements Observer, Effects {

  /** One thing that a module's body did. */
  public sealed interface Event {}

  /** It imported a project module, perhaps only under an unknown condition. */
  public record Imported(String module, boolean conditional) implements Event {}

  /** It changed the routing. */
  public record Routed(Effect effect) implements Event {}

  /** It called code that cannot be read. */
  public record Called(Unknown callee, Call call) implements Event {}

  /** It defined a class with an ancestor that cannot be read. */
  public record Subclassed(PyClass type) implements Event {}

  /** It changed an object that it did not make. */
  public record Mutated(PyObject target, List<Value> stored) implements Event {}

  /** It could not be followed to its end, perhaps for want of a variable that it had looked for. */
  public record Failed(Failure failure, boolean afterAbsentVariable) implements Event {}

  /** A read of an environment variable, which may be absent, and may then raise. */
  public record VariableRead(
      String name, boolean absent, boolean raises, String module, Span span) {}

  private final Modules modules;
  private final Environment environment;
  private final List<Effect> effects = new ArrayList<>();
  private final Deque<String> running = new ArrayDeque<>(List.of(""));
  private final Map<String, List<Event>> events = new LinkedHashMap<>();
  private final Map<String, Set<String>> imports = new HashMap<>();
  private final Map<String, Set<Reference>> reads = new HashMap<>();
  private final List<VariableRead> variableReads = new ArrayList<>();
  private final Set<String> startedByApp = new LinkedHashSet<>();
  private boolean appIsStarting = true;
  private boolean hasFailures;

  Journal(Modules modules, Environment environment) {
    this.environment = environment;
    this.modules = modules;
  }

  /** From here on, modules are imported only to see what they declare. */
  void appStarted() {
    appIsStarting = false;
  }

  /** The modules that starting the app imports, in that order. */
  public Set<String> startedByApp() {
    return startedByApp;
  }

  /** The events of the app's start-up by module. Those of the factory have the empty name. */
  public Map<String, List<Event>> events() {
    return events;
  }

  /** The project modules that a module's code was seen to import, by any means. */
  public Set<String> importsOf(String module) {
    return imports.getOrDefault(module, Set.of());
  }

  /** The globals of other modules that a module's code was seen to read. */
  public Set<Reference> readsOf(String module) {
    return reads.getOrDefault(module, Set.of());
  }

  /** What start-up did to the routing, in order. */
  public List<Effect> effects() {
    return effects;
  }

  /** Whether start-up would raise an exception. */
  public boolean hasFailures() {
    return hasFailures;
  }

  public List<VariableRead> variableReads() {
    return variableReads;
  }

  @Override
  public void importStarted(PyModule module) {
    modules.evaluated(module);
    running.push(module.name());
    if (appIsStarting) {
      startedByApp.add(module.name());
    }
  }

  @Override
  public void importFinished(PyModule module) {
    running.pop();
  }

  @Override
  public void imported(String importer, String name, Value module, Call at) {
    if (module instanceof PyModule found && !found.isNative()) {
      modules.evaluated(found);
      if (appIsStarting) {
        startedByApp.add(name);
      }
      imports.computeIfAbsent(importer, key -> new LinkedHashSet<>()).add(name);
      add(new Imported(name, at.condition().isPresent()));
    }
  }

  @Override
  public void moduleRead(PyModule module, String name, String reader) {
    reads
        .computeIfAbsent(reader, key -> new LinkedHashSet<>())
        .add(new Reference(module.name(), List.of(name)));
  }

  @Override
  public void opaqueCall(Unknown callee, Call call) {
    add(new Called(callee, call));
  }

  @Override
  public void subclassedUnknown(PyClass type, Call at) {
    add(new Subclassed(type));
  }

  @Override
  public void mutated(PyObject target, List<Value> stored, Call at) {
    add(new Mutated(target, List.copyOf(stored)));
  }

  @Override
  public void environmentRead(String name, boolean missing, Call at) {
    boolean absent = !environment.known().containsKey(name) && !environment.isSetButUnknown(name);
    variableReads.add(new VariableRead(name, absent, missing, at.runningModule(), at.span()));
  }

  @Override
  public void failed(Failure failure) {
    hasFailures |= appIsStarting && failure.kind() == Failure.Kind.EXCEPTION;
    // Flask looks for its own variables in every app.
    add(
        new Failed(
            failure,
            variableReads.stream()
                .anyMatch(read -> read.absent() && !read.name().equals("FLASK_DEBUG"))));
  }

  @Override
  public boolean isStarting() {
    return appIsStarting;
  }

  @Override
  public void record(Effect effect, Span source) {
    if (appIsStarting) {
      effects.add(effect);
    }
    add(new Routed(effect));
  }

  private void add(Event event) {
    if (appIsStarting) {
      events.computeIfAbsent(running.getFirst(), key -> new ArrayList<>()).add(event);
    }
  }
}
