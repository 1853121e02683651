package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Code;
import io.deployless.model.EnvValue;
import io.deployless.model.EventSource;
import io.deployless.model.Resource;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The module's classes, and the functions that refer to their instances. */
final class ResourceClasses {
  private final Arguments.Context context;
  private final Registry registry;
  private final NativeClass<ResourceObject> base;
  private final NativeClass<Reference> reference;
  private final NativeClass<Carrier> event =
      new NativeClass<>("deployless.Event", Carrier.class, Carrier::new);

  ResourceClasses(Arguments.Context context, Registry registry) {
    this.context = context;
    this.registry = registry;
    base =
        new NativeClass<>("deployless.Resource", ResourceObject.class, ResourceObject::new)
            .property("name", this::name)
            .property("env_var", (self, call) -> known(self, Resource::variable))
            .method("arn_ref", this::arn);
    reference =
        new NativeClass<>(
                "deployless.Reference",
                Reference.class,
                (type, call) -> new Reference(type, call, Optional.empty(), List.of()),
                Types.DICT)
            .method("__str__", (self, call) -> new PyStr(self.name()));
  }

  void define(PyModule module) {
    module.define("Resource", base).define("Reference", reference).define("Event", event);
    resource(module, Signature.TABLE, ResourceReader::table).property("table_name", this::name);
    resource(module, Signature.BUCKET, ResourceReader::bucket).property("bucket_name", this::name);
    resource(module, Signature.QUEUE, ResourceReader::queue)
        .property("queue_name", this::name)
        .property("url", (self, call) -> deployed(self, call, "the URL of a queue"));
    resource(module, Signature.KEY, ResourceReader::key)
        .property("key_id", (self, call) -> deployed(self, call, "the ID of a key"));
    resource(module, Signature.PARAMETER, ResourceReader::parameter);
    event(module, Signature.QUEUE_EVENT, EventReader::messages);
    event(module, Signature.STREAM_EVENT, EventReader::changes);
    event(module, Signature.BUCKET_EVENT, EventReader::uploads);
    event(module, Signature.TOPIC_EVENT, EventReader::topic);
    event(module, Signature.RULE_EVENT, EventReader::rule);
    carrier(
            module,
            Signature.PARAMETER_VALUE,
            Types.OBJECT,
            Code.E44,
            (self, given) -> self.carryParameter(parameter(given)))
        .property(
            "name",
            (self, call) -> new PyStr(self.parameter().map(EnvValue.Parameter::name).orElse("")))
        .method("to_reference", (self, call) -> self);
    module.function("Ref", call -> reference(Signature.REF, call));
    module.function("GetAtt", call -> reference(Signature.GET_ATT, call));
  }

  private NativeClass<ResourceObject> resource(
      PyModule module, Signature signature, Function<ResourceReader, Optional<Resource>> read) {
    NativeClass<ResourceObject> type =
        new NativeClass<>(
                "deployless." + signature.name(), ResourceObject.class, ResourceObject::new, base)
            .method(
                "__init__",
                (self, call) -> {
                  Arguments arguments = new Arguments(signature, call, Code.E00, context);
                  arguments.requireCertain();
                  registry.declare(arguments, read).ifPresent(self::declare);
                  return PyNone.NONE;
                });
    module.define(signature.name(), type);
    return type;
  }

  private void event(
      PyModule module,
      Signature signature,
      Function<EventReader, Optional<Supplier<EventSource>>> read) {
    carrier(
        module,
        signature,
        event,
        Code.E54,
        (self, given) -> self.carryEvent(read.apply(new EventReader(given, registry))));
  }

  private NativeClass<Carrier> carrier(
      PyModule module,
      Signature signature,
      PyClass parent,
      Code code,
      BiConsumer<Carrier, Arguments> fill) {
    NativeClass<Carrier> type =
        new NativeClass<>("deployless." + signature.name(), Carrier.class, Carrier::new, parent)
            .method(
                "__init__",
                (self, call) -> {
                  fill.accept(self, new Arguments(signature, call, code, context));
                  return PyNone.NONE;
                });
    module.define(signature.name(), type);
    return type;
  }

  private static Optional<EnvValue.Parameter> parameter(Arguments arguments) {
    boolean secure = arguments.get("secure").flag().orElse(false);
    Optional<Integer> version = arguments.get("version").integer();
    return arguments
        .required("name")
        .text()
        .map(name -> new EnvValue.Parameter(name, secure, version));
  }

  private Value reference(Signature signature, Call call) {
    Arguments arguments = new Arguments(signature, call, Code.E44, context);
    Given target = arguments.required("resource");
    Optional<Resource> resource = Optional.empty();
    Optional<String> logicalId;
    if (target.value() instanceof ResourceObject object) {
      resource = object.resource();
      logicalId = resource.map(Resource::logicalId);
    } else {
      logicalId = target.value().text().or(() -> target.expected("a resource or a logical ID"));
    }
    Optional<List<String>> names = logicalId.map(List::of);
    if (signature.parameters().contains("attribute")) {
      Optional<String> attribute = arguments.required("attribute").text();
      names = logicalId.flatMap(id -> attribute.map(name -> List.of(id, name)));
    }
    return new Reference(reference, call, resource, names.orElse(List.of()));
  }

  private Value arn(ResourceObject self, Call call) {
    List<String> names =
        self.resource().map(found -> List.of(found.logicalId(), "Arn")).orElse(List.of());
    return new Reference(reference, call, self.resource(), names);
  }

  private Value name(ResourceObject self, Call call) {
    return known(self, resource -> resource.physicalName(context.settings()));
  }

  /** A faulty declaration has been reported, so its text is merely kept from causing more. */
  private Value known(ResourceObject self, Function<Resource, String> text) {
    return new PyStr(self.resource().map(registry::canonical).map(text).orElse("unnamed"));
  }

  private Value deployed(ResourceObject self, Call call, String what) {
    Value address =
        call.unknown(what + ", which only the deployed stack knows").asString(call.origin(), "");
    context.addresses().put(address, self);
    return address;
  }
}
