package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import io.deployless.python.syntax.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The interpreter. It joins the parts that do the work, and guards the host from their errors. */
@SuppressWarnings("ConstructorLeaksThis")
public final class Evaluator implements Interpreter {
  final Observer observer;
  final Limits limits = new Limits();
  final CallStack stack = new CallStack();
  final Timeline timeline = new Timeline(this);
  final Branches branches = new Branches(this, timeline);
  final Catchers catchers = new Catchers(this);
  final Exceptions exceptions = new Exceptions(this);
  final Recovery recovery = new Recovery(this);
  final Statements statements = new Statements(this);
  final Assignments assignments = new Assignments(this);
  final Expressions expressions = new Expressions(this);
  final Conditions conditions = new Conditions(this);
  final Displays displays = new Displays(this);
  final Iteration iteration = new Iteration(this);
  final Operators operators = new Operators(this);
  final Comparisons comparisons = new Comparisons(this);
  final Subscripts subscripts = new Subscripts(this);
  final ItemStores itemStores = new ItemStores(this);
  final Attributes attributes = new Attributes(this);
  final AttributeStores stores = new AttributeStores(this);
  final CallSites callSites = new CallSites(this);
  final Calls calls = new Calls(this);
  final Functions functions = new Functions(this);
  final Classes classes = new Classes(this);
  final Instances instances = new Instances(this);
  final CoreFunctions builtins = new CoreFunctions(this);
  final CoreMethods methods = new CoreMethods(this);
  final ImportStatements importStatements = new ImportStatements(this);
  final Imports imports;
  private final EnvironmentVariables variables;
  private final ModuleLoader loader;
  private boolean entered;

  private Evaluator(
      ModuleLoader loader, NativeModules natives, Environment environment, Observer observer) {
    this.loader = loader;
    this.observer = observer;
    this.imports = new Imports(this, loader, natives);
    this.variables = new EnvironmentVariables(this, environment);
  }

  /** An interpreter that has run nothing yet. */
  public static Interpreter create(
      ModuleLoader loader, NativeModules natives, Environment environment, Observer observer) {
    return new Evaluator(loader, natives, environment, observer);
  }

  @Override
  public Value importModule(String name) {
    return guard(() -> imports.load(name));
  }

  @Override
  public Optional<PyModule> runFile(String absolutePath, String moduleName) {
    return guard(() -> imports.runFile(absolutePath, moduleName), cause -> Optional.empty());
  }

  @Override
  public List<PyModule> modules() {
    return imports.started();
  }

  @Override
  public Value at(Span span, Supplier<Value> action) {
    return guard(() -> stack.at(span, action));
  }

  @Override
  public Value call(Value callee, Value... arguments) {
    return call(callee, Arrays.asList(arguments), Map.of());
  }

  @Override
  public Value call(Value callee, List<Value> arguments, Map<String, Value> keywords) {
    return call(callee, calls.of(arguments, keywords));
  }

  @Override
  public Value call(Value callee, Call call) {
    return entered ? calls.call(callee, call) : guard(() -> calls.call(callee, call));
  }

  @Override
  public Value getAttribute(Value target, String name) {
    return entered ? attributes.get(target, name) : guard(() -> attributes.get(target, name));
  }

  @Override
  public Optional<Value> findAttribute(Value target, String name) {
    return guard(() -> Optional.ofNullable(attributes.find(target, name)), Optional::of);
  }

  @Override
  public void setAttribute(Value target, String name, Value value) {
    perform(() -> stores.set(target, name, value));
  }

  @Override
  public List<String> attributeNames(Value target) {
    return attributes.names(target);
  }

  @Override
  public Value getItem(Value target, Value key) {
    return guard(() -> subscripts.get(target, key));
  }

  @Override
  public void setItem(Value target, Value key, Value value) {
    perform(() -> itemStores.set(target, key, value));
  }

  @Override
  public void deleteItem(Value target, Value key) {
    perform(() -> itemStores.delete(target, key));
  }

  @Override
  public PyIterator iterate(Value iterable) {
    return entered
        ? iteration.forLoop(iterable)
        : PyIterator.over(new Origin(stack.span(), "", 0, null), "iterator", toList(iterable));
  }

  @Override
  public PyList toList(Value iterable) {
    return guard(() -> iteration.toList(iterable), this::toList);
  }

  @Override
  public Value truth(Value value) {
    Value truth = guard(() -> conditions.truth(value));
    return truth instanceof Unknown unknown ? derive(unknown) : truth;
  }

  @Override
  public Value str(Value value) {
    return value instanceof PyStr ? value : guard(() -> operators.str(value));
  }

  @Override
  public Value binary(Value left, BinaryOperator operator, Value right) {
    return guard(() -> operators.binary(left, operator, right));
  }

  @Override
  public Value compare(Value left, CompareOperator operator, Value right) {
    return guard(() -> comparisons.compare(left, operator, right));
  }

  @Override
  public Value either(Unknown condition, Value first, Value second) {
    return first == second ? first : Choices.either(origin(), condition, first, second);
  }

  @Override
  public Value forEach(Unknown choice, UnaryOperator<Value> operation) {
    return branches.forEach(choice, operation);
  }

  @Override
  public Value annotation(PyFunction function, Expr annotation) {
    return guard(() -> functions.annotation(function, annotation));
  }

  @Override
  public Value builtin(String name) {
    Value found = builtins.find(name);
    return found != null ? found : Unknown.library(origin(), "builtins." + name);
  }

  @Override
  public Optional<Value> attempt(String exceptionType, Supplier<Value> action) {
    return guard(() -> catchers.attempt(Types.named(exceptionType), action), Optional::of);
  }

  @Override
  public boolean wouldCatch(String exceptionType) {
    return catchers.wouldCatch(Types.named(exceptionType));
  }

  @Override
  public PythonException error(String type, String message) {
    return exceptions.of(Types.named(type), new PyStr(message));
  }

  @Override
  public Call here() {
    return new Call(site(Call.Use.VALUE), List.of(), Map.of(), null);
  }

  @Override
  public Value getenv(String name) {
    return guard(() -> variables.get(name));
  }

  @Override
  public Value requireEnv(String name) {
    return guard(() -> variables.require(name));
  }

  @Override
  public PyDict environment() {
    return variables.all();
  }

  @Override
  public void putenv(String name, Value value) {
    variables.put(name, value);
  }

  @Override
  public void putUnknownVariables(Unknown cause) {
    variables.putUnknown(cause);
  }

  @Override
  public ModuleLoader loader() {
    return loader;
  }

  /** The origin of an object that is made now. */
  Origin origin() {
    return origin(stack.top().runningModule);
  }

  Origin origin(String runningModule) {
    limits.charge(2);
    return new Origin(stack.span(), runningModule, timeline.epoch(), timeline);
  }

  Call.Site site(Call.Use use) {
    return new Call.Site(this, origin(), stack.trace(), branches.condition(), use);
  }

  Unknown unknown(String description) {
    limits.charge(2);
    return new Unknown(origin(), description);
  }

  Unknown derive(Unknown cause) {
    limits.charge(2);
    return cause.derived(origin());
  }

  private void perform(Runnable action) {
    guard(
        () -> {
          action.run();
          return PyNone.NONE;
        });
  }

  private Value guard(Supplier<Value> action) {
    return entered ? action.get() : guard(action, cause -> cause);
  }

  /** Runs an operation. If it is the host that asks, an error becomes a failure and a fallback. */
  private <T> T guard(Supplier<T> action, Function<Unknown, T> fallback) {
    if (entered) {
      return action.get();
    }
    entered = true;
    int epoch = timeline.epoch();
    try {
      limits.grantSpare();
      return action.get();
    } catch (RuntimeException | StackOverflowError abandoned) {
      Unknown cause = recovery.abandon(abandoned, epoch);
      return limits.free(() -> fallback.apply(cause));
    } finally {
      entered = false;
    }
  }
}
