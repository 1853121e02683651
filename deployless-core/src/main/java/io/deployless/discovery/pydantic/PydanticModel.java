package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.Descriptor;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.NativeFunction;
import io.deployless.python.eval.NativeModules;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyFunction;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Value;
import java.util.function.Consumer;

/** Makes {@code import pydantic} and {@code import pydantic_settings} mean the model. */
public final class PydanticModel {
  private PydanticModel() {}

  /** Registers the modules, for one interpreter. */
  public static void install(NativeModules modules) {
    PyClass model =
        NativeClass.plain("pydantic.BaseModel")
            .partial()
            .method("__init__", (self, call) -> Instances.initialize(self, call, null))
            .method("model_post_init", (self, call) -> PyNone.NONE)
            .method("model_dump", Instances::dump)
            .method("dict", Instances::dump)
            .classMethod("__init_subclass__", Options::takeFromClassStatement)
            .classMethod("__class_getitem__", (type, call) -> type)
            .classMethod("model_rebuild", (type, call) -> PyNone.NONE)
            .classMethod("update_forward_refs", (type, call) -> PyNone.NONE);
    PyClass settings = settings("pydantic_settings.BaseSettings", model, false);
    PyClass earlySettings = settings("pydantic.BaseSettings", model, true);
    PyClass field = FieldInfo.define();
    Consumer<PyModule> pydantic =
        module -> {
          module
              .define("BaseModel", model)
              .define("BaseSettings", earlySettings)
              .define("Field", field)
              .function("AliasChoices", call -> new PyTuple(call.positionalValues()))
              .function("ConfigDict", Options::dict)
              .function("computed_field", PydanticModel::computedField);
          Validator.export(module);
        };
    modules
        .register("pydantic", pydantic)
        .register("pydantic.v1", pydantic)
        .register("pydantic.main", module -> module.define("BaseModel", model))
        .register("pydantic.fields", module -> module.define("Field", field))
        .register("pydantic.functional_validators", Validator::export)
        .register(
            "pydantic_settings",
            module ->
                module
                    .define("BaseSettings", settings)
                    .function("SettingsConfigDict", Options::dict));
  }

  private static PyClass settings(String path, PyClass model, boolean isVersion1) {
    return NativeClass.plain(path, model)
        .partial()
        .method(
            "__init__",
            (self, call) ->
                Instances.initialize(self, call, new Variables(self.type(), call, isVersion1)));
  }

  /** Applies the decorator, or gives it if the call has only its options. */
  private static Value computedField(Call call) {
    if (call.count() == 0) {
      return new NativeFunction("pydantic.computed_field", PydanticModel::computedField);
    }
    return call.value(0) instanceof PyFunction function
        ? new Descriptor(call.origin(), Descriptor.Kind.PROPERTY, function)
        : call.value(0);
  }
}
