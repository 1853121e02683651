package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Decorators;
import io.deployless.discovery.routing.Effect;
import io.deployless.discovery.routing.Keywords;
import io.deployless.discovery.routing.Placement;
import io.deployless.discovery.routing.RouteGroup;
import io.deployless.discovery.routing.Text;
import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Interpreter;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the {@code Api} classes of Flask-RESTful and flask-restx have in common. */
abstract class ResourceApi extends PyInstance {
  final Setup setup;
  final Interpreter python;

  /** The app or blueprint that takes resources at once; {@code None} while they have to wait. */
  Value target = PyNone.NONE;

  private final List<Resource> waiting = new ArrayList<>();
  private List<RouteGroup> groups = List.of();
  private boolean onBlueprint;
  private @Nullable Registration registration;

  /** A class-based view and its rules. The options name its endpoint. */
  record Resource(
      Value type, List<Text> rules, Keywords options, Value decorators, Placement placement) {}

  ResourceApi(Setup setup, PyClass type, Call call) {
    super(type, call);
    this.setup = setup;
    this.python = call.interpreter();
  }

  /** Adds the members that both classes have. */
  static <T extends ResourceApi> NativeClass<T> withSharedMethods(NativeClass<T> type) {
    return type.partial()
        .property("app", (self, call) -> self.target)
        .method("representation", (self, call) -> self.codeDecorator(call));
  }

  /** A resource's whole rule, given the prefix of the blueprint. */
  abstract Text complete(Text blueprintPrefix, Text rule, Call call);

  /** Does what the library does once it has the app. */
  void attached(Value app, Call call) {}

  @Override
  public final void passedTo(Unknown callee, Call call) {
    if (target instanceof Scaffold scaffold) {
      scaffold.passedTo(callee, call);
    }
  }

  final Value field(String name) {
    return Objects.requireNonNullElse(own(name), PyNone.NONE);
  }

  /** A decorator whose function can run for any of the API's requests. */
  final Value codeDecorator(Call call) {
    return Decorators.of(
        call,
        (function, applied) -> setup.record(new Effect.AppWide(Values.unwrap(function)), applied));
  }

  /** Joins an app now, or a blueprint's app when that is registered. */
  final void attach(Value given, Call call) {
    setup.irreplaceable("an API is attached", call);
    if (given instanceof Blueprint blueprint) {
      onBlueprint = true;
      blueprint.defer(
          call,
          (state, later) -> {
            if (!state.isFirst()) {
              setup.reject(
                  state.app().placement(later),
                  later,
                  "ValueError",
                  "the blueprint of this API is registered twice",
                  "register it once");
              return;
            }
            registration = state;
            groups = state.app().placement(later).groups();
            state.takeOver();
            flush(state.app(), later);
          });
    } else {
      flush(given, call);
    }
  }

  final void add(Resource resource, Call call) {
    if (target == PyNone.NONE) {
      waiting.add(resource);
    } else {
      register(resource, target, call);
    }
  }

  final void register(Resource resource, Value on, Call call) {
    Registration state = registration;
    Placement now = setup.placementIn(on, call);
    Placement at = resource.placement().during(state == null ? now : now.inGroupsOf(groups));
    Keywords options = resource.options().copy();
    Value endpoint = options.take("endpoint");
    options.take("resource_class_args");
    options.take("resource_class_kwargs");
    Value view = python.callMethod(resource.type(), "as_view", endpoint);
    options.put(
        "view_func",
        Views.decorate(
            Views.decorate(view, resource.decorators(), call), field("decorators"), call));
    setup.carryOut(
        at,
        call,
        () -> {
          for (Text rule : resource.rules()) {
            if (state != null) {
              options.pass(call, state, "add_url_rule", rule.value(call));
            } else {
              options.pass(
                  call,
                  on,
                  "add_url_rule",
                  onBlueprint
                      ? completer(rule, call)
                      : complete(Text.of(""), rule, call).value(call));
            }
          }
        });
  }

  /** The rules among a call's surplus arguments, with an unknown one for an unknown expansion. */
  static List<Text> rules(BoundArguments given, Call call) {
    return Stream.concat(
            given.surplus().stream().map(rule -> Text.of(rule.value(), call)),
            call.spread().stream().map(cause -> new Text("", cause)))
        .toList();
  }

  private Value completer(Text rule, Call call) {
    return new NativeFunction(
        call.origin(),
        "flask.rule",
        later -> complete(Text.orEmpty(later.value(0), later), rule, later).value(later),
        false);
  }

  private void flush(Value app, Call call) {
    List.copyOf(waiting).forEach(resource -> register(resource, app, call));
    attached(app, call);
  }
}
