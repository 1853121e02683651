package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Origin;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import io.deployless.python.eval.Argument;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The arguments of one call into the module, by parameter name. */
final class Arguments {
  private final Call call;
  private final Code code;
  private final Context context;
  private final Map<String, Argument> given = new HashMap<>();
  private final Map<String, Span> parts = new HashMap<>();
  private final List<Resource> referenced = new ArrayList<>();
  private final Signature signature;

  /**
   * What the readers of all calls share.
   *
   * @param addresses by identity, the unknown results of {@code queue.url} and {@code key.key_id}
   */
  record Context(
      Settings settings,
      Syntax syntax,
      Map<Value, ResourceObject> addresses,
      Diagnostics diagnostics) {}

  /**
   * Binds the arguments, and reports those that fit no parameter.
   *
   * @param code for values of the wrong type
   */
  Arguments(Signature signature, Call call, Code code, Context context) {
    this.signature = signature;
    this.call = call;
    this.code = code;
    this.context = context;
    List<String> positional = signature.positional();
    for (int i = 0; i < call.count(); i++) {
      Argument argument = call.positional().get(i);
      if (i < positional.size()) {
        given.put(positional.get(i), argument);
      } else if (i == positional.size()) {
        malformed(argument.span(), "has too many positional arguments", "pass this one by name");
      }
    }
    call.keywords().forEach(this::bind);
    call.spread()
        .ifPresent(
            unknown -> unknown(call.span(), "the arguments of " + callee() + " are", unknown));
  }

  private void bind(String name, Argument argument) {
    if (!signature.parameters().contains(name)) {
      malformed(
          syntax(call.span()).keyword(argument.span()),
          "has no argument '" + name + "'",
          Spelling.fix(name, signature.parameters()));
    } else if (given.putIfAbsent(name, argument) != null) {
      malformed(argument.span(), "is given '" + name + "' twice", "remove one of them");
    }
  }

  /** An argument, which is absent if it was left out. */
  Given get(String name) {
    Argument argument = given.get(name);
    return argument == null
        ? new Given(this, name, PyNone.NONE, call.span())
        : new Given(this, name, argument.value(), argument.span());
  }

  /** An argument that has to be there. */
  Given required(String name) {
    Given argument = get(name);
    if (argument.isAbsent() && call.spread().isEmpty()) {
      malformed(argument.span(), "needs '" + name + "'", "pass " + name + "=...");
    }
    return argument;
  }

  /** Whether the caller wrote this argument, even as {@code None}. */
  boolean has(String name) {
    return given.containsKey(name);
  }

  /** The call, with the parts that have been read so far. */
  Origin origin() {
    return new Origin(call.span(), parts);
  }

  /** The resources that {@code Ref} and {@code GetAtt} name in what has been read so far. */
  List<Resource> referenced() {
    return referenced;
  }

  /** The resource that a value is, or is the deployed address of. Both stand for its Ref. */
  Optional<ResourceObject> resourceBehind(Value value) {
    return value instanceof ResourceObject object
        ? Optional.of(object)
        : Optional.ofNullable(context.addresses().get(value));
  }

  Call call() {
    return call;
  }

  Settings settings() {
    return context.settings();
  }

  Syntax syntax(Span wanted) {
    context.syntax().update(call.interpreter(), wanted);
    return context.syntax();
  }

  String callee() {
    return "dpl." + signature.name();
  }

  void locate(String path, Span span) {
    parts.put(path, span);
  }

  void invalid(Span span, String message, String fix) {
    context.diagnostics().report(code, span, message, fix);
  }

  void malformed(Span span, String predicate, String fix) {
    context.diagnostics().report(Code.E44, span, callee() + " " + predicate, fix);
  }

  /** Reports a call that may or may not run, where its own code makes it so. */
  void requireCertain() {
    if (call.condition().isPresent() && syntax(call.span()).isConditional(call.span())) {
      unknown(call.span(), "whether " + callee() + " runs here is", call.condition().get());
    }
  }

  void unknown(Span span, String subject, Unknown unknown) {
    context
        .diagnostics()
        .report(
            new Diagnostic(
                    Code.E43,
                    span,
                    subject + " not known at build time",
                    "use a constant, or a variable from env in deployless.yaml; for a resource's"
                        + " address use dpl.Ref or dpl.GetAtt")
                .withNote(unknown.span(), "it depends on " + unknown.description()));
  }
}
