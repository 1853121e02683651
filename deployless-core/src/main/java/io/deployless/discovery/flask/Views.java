package io.deployless.discovery.flask;

import io.deployless.discovery.routing.Libraries;
import io.deployless.discovery.routing.Methods;
import io.deployless.python.eval.BoundMethod;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyCollection;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyObject;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import io.deployless.python.syntax.Expr;
import io.deployless.python.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The classes of {@code flask.views}, and what can be told about a view. */
final class Views {
  private static final List<String> VERBS =
      List.of("GET", "POST", "HEAD", "OPTIONS", "DELETE", "PUT", "TRACE", "PATCH");
  private static final String FOLDER_OWNER = "<static files of>";

  final PyClass view =
      NativeClass.plain("flask.views.View")
          .define("methods", PyNone.NONE)
          .define("provide_automatic_options", PyNone.NONE)
          .define("decorators", PyTuple.EMPTY)
          .define("init_every_request", PyBool.TRUE)
          .method("dispatch_request", (self, call) -> call.unknown("a response"))
          .classMethod("as_view", Views::asView);

  final PyClass methodView =
      NativeClass.plain("flask.views.MethodView", view)
          .classMethod("__init_subclass__", Views::deriveMethods);

  void export(PyModule module) {
    module.define("View", view).define("MethodView", methodView);
  }

  /** A view of the framework's or a library's own. */
  static NativeFunction builtIn(String name, Call call) {
    return new NativeFunction(
        call.origin(), "flask." + name, request -> request.unknown("a response"), false);
  }

  static Value staticFiles(Scaffold owner, Call call) {
    NativeFunction view = builtIn("send_static_file", call);
    view.attributes().put(FOLDER_OWNER, owner);
    return view;
  }

  static Optional<String> staticFolder(Value view) {
    return view instanceof NativeFunction function
            && function.own(FOLDER_OWNER) instanceof Scaffold owner
        ? owner.folder("static_folder")
        : Optional.empty();
  }

  /** The view itself or, if a library has wrapped it, the function that was wrapped. */
  static Value readable(Value view) {
    return view instanceof Unknown unknown && unknown.alternatives().isEmpty()
        ? Values.unwrap(view).stream()
            .filter(each -> each instanceof PyFunction || each instanceof NativeFunction)
            .findFirst()
            .orElse(view)
        : view;
  }

  /** The function that gives a view its name. A library's decorator is taken to keep the name. */
  static Value named(Value view) {
    return view instanceof Unknown wrapped
            && wrapped.alternatives().isEmpty()
            && wrapped.arguments().size() == 1
            && !(readable(wrapped) instanceof Unknown)
        ? named(wrapped.arguments().get(0))
        : view;
  }

  /** Whether two views are known to be unequal. */
  static boolean differ(Value first, Value second) {
    if (first instanceof BoundMethod one && second instanceof BoundMethod other) {
      return differ(one.function(), other.function()) || differ(one.receiver(), other.receiver());
    }
    return !first.equals(second) && isExact(first) && isExact(second);
  }

  /** A view and what it wraps, with the methods of a class-based view that these verbs reach. */
  static List<Value> codeOf(Value view, Set<String> verbs) {
    if (view == PyNone.NONE
        || (view instanceof NativeFunction function && function.own("__wrapped__") == null)) {
      return List.of();
    }
    List<Value> wrapped = Values.unwrap(view);
    Set<Value> code = new LinkedHashSet<>(wrapped);
    for (Value each : wrapped) {
      if (each instanceof NativeFunction function
          && function.own("view_class") instanceof PyClass type) {
        Stream.concat(
                verbs.isEmpty() ? VERBS.stream() : verbs.stream(), Stream.of("dispatch_request"))
            .map(name -> type.lookup(name.toLowerCase(Locale.ROOT)))
            .filter(
                handler ->
                    handler != null
                        && !(handler instanceof NativeFunction own
                            && own.own("__wrapped__") == null))
            .forEach(handler -> code.addAll(Values.unwrap(handler)));
      }
    }
    return List.copyOf(code);
  }

  /** Whether a function looks into the table of views, itself or through flask-swagger. */
  static boolean readsOtherViews(Value code) {
    List<Node> readers = new ArrayList<>();
    if (code instanceof PyFunction function) {
      function
          .definition()
          .walk(
              node -> {
                if ((node instanceof Expr.Attribute attribute
                        && attribute.name().equals("view_functions"))
                    || (node instanceof Expr.Name name
                        && function.module().own(name.id()) instanceof Unknown library
                        && library.path().equals("flask_swagger.swagger"))) {
                  readers.add(node);
                }
                return readers.isEmpty();
              });
    }
    return !readers.isEmpty();
  }

  /** Applies the decorators of a list, in order. */
  static Value decorate(Value view, Value decorators, Call call) {
    Value result = view;
    if (decorators != PyNone.NONE) {
      for (Value decorator : call.interpreter().toList(decorators).items()) {
        result = call.interpreter().call(decorator, result);
      }
    }
    return result;
  }

  /** What a library's decorator returns may be the same function each time. */
  private static boolean isExact(Value view) {
    return !(view instanceof Unknown)
        && !(view instanceof PyFunction function && function.decoratorResult().isPresent());
  }

  private static Value asView(PyClass type, Call call) {
    Value name = call.value(0, "name", PyNone.NONE);
    Value inner = function(type, name, type, call);
    Value decorated = decorate(inner, call.interpreter().getAttribute(type, "decorators"), call);
    return decorated.equals(inner) ? inner : function(type, name, decorated, call);
  }

  private static Value function(PyClass type, Value name, Value wrapped, Call call) {
    NativeFunction function = builtIn("view", call);
    PyDict attributes = function.attributes();
    for (String inherited : List.of("methods", "provide_automatic_options")) {
      attributes.put(inherited, call.interpreter().getAttribute(type, inherited));
    }
    if (readable(wrapped) instanceof PyObject inner
        && inner.own("required_methods") instanceof PyCollection required) {
      attributes.put("required_methods", required);
    }
    attributes.put("__name__", name);
    attributes.put("__module__", new PyStr(type.moduleName()));
    attributes.put("__wrapped__", wrapped);
    attributes.put("view_class", type);
    return function;
  }

  private static Value deriveMethods(PyClass type, Call call) {
    if (type.own("methods") == null) {
      Unknown doubt =
          type.unknownBases().stream().filter(Libraries::mayAddRoutes).findFirst().orElse(null);
      Methods methods = new Methods(new TreeSet<>(), doubt);
      for (PyClass base : type.bases()) {
        methods =
            methods.plus(
                Methods.of(Objects.requireNonNullElse(base.lookup("methods"), PyNone.NONE), call));
      }
      for (String verb : VERBS) {
        methods =
            type.lookup(verb.toLowerCase(Locale.ROOT)) == null
                ? methods
                : methods.plus(Methods.of(verb));
      }
      if (!methods.isEmpty()) {
        type.attributes().put("methods", methods.set(call));
      }
    }
    return PyNone.NONE;
  }
}
