package io.deployless.discovery.pydantic;

import io.deployless.python.eval.Call;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Unknown;
import io.deployless.python.eval.Value;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills an instance of a model from its arguments, the environment and its defaults. */
final class Instances {
  private final PyClass model;
  private final Call call;
  private final @Nullable Variables variables;
  private final Collection<Field> fields;
  private final List<Validator> validators;
  private final PyDict values;

  private Instances(PyClass model, Call call, @Nullable Variables variables) {
    this.model = model;
    this.call = call;
    this.variables = variables;
    fields = Field.of(model);
    validators = Validator.of(model);
    values = new PyDict(call.origin());
  }

  /**
   * The constructor.
   *
   * @param variables none unless the model is a settings class
   */
  static Value initialize(PyInstance self, Call call, @Nullable Variables variables) {
    new Instances(self.type(), call, variables).fill(self);
    return PyNone.NONE;
  }

  /** The fields as a dict, where no option and no nested model changes them. */
  static Value dump(PyInstance self, Call call) {
    PyDict dict = new PyDict(call.origin());
    for (Field field : Field.of(self.type())) {
      Value value = call.interpreter().getAttribute(self, field.name());
      dict.put(
          field.name(),
          field.type().isModel() && value instanceof PyInstance inner ? dump(inner, call) : value);
    }
    return call.values().isEmpty() ? dict : call.unknown("a model's fields, chosen by options");
  }

  /** Whether a field that has an alias can be given by its name as well. */
  static boolean takesNames(Options options) {
    return Stream.of("populate_by_name", "validate_by_name", "allow_population_by_field_name")
        .anyMatch(option -> options.get(option) == PyBool.TRUE);
  }

  private void fill(PyInstance self) {
    Value input = throughModelValidators(Validator.Mode.BEFORE, input());
    for (Field field : fields) {
      values.put(field.name(), valueOf(field, input));
    }
    Value result = throughModelValidators(Validator.Mode.AFTER_ON_VALUES, values);
    for (Field field : fields) {
      self.attributes().put(field.name(), entry(result, field.name()).orElse(PyNone.NONE));
    }
    call.interpreter().callMethod(self, "model_post_init", PyNone.NONE);
    for (Validator validator : validators) {
      if (validator.fields().isEmpty() && validator.mode() == Validator.Mode.AFTER) {
        validator.apply(model, self, values, call);
      }
    }
  }

  /** The values that the constructor and the environment give, by field. */
  private PyDict input() {
    PyDict input = new PyDict(call.origin());
    call.spread().ifPresent(input::addDoubt);
    for (Field field : fields) {
      Optional<Value> given =
          Stream.concat(
                  field.aliases().stream().flatMap(alias -> alias.text().stream()),
                  Stream.of(field.name()))
              .filter(call.keywords()::containsKey)
              .findFirst()
              .map(name -> call.keyword(name, PyNone.NONE));
      Optional<Value> found = variables == null ? given : variables.find(field, given);
      found.ifPresent(value -> input.put(field.name(), value));
    }
    return input;
  }

  private Value throughModelValidators(Validator.Mode mode, PyDict start) {
    Value result = start;
    for (Validator validator : validators) {
      if (validator.fields().isEmpty()
          && (validator.mode() == mode || validator.mode() == Validator.Mode.INSTEAD)) {
        result = validator.apply(model, result, values, call);
      }
    }
    return result;
  }

  /** Settings check their defaults, and plain models do not. */
  private Value valueOf(Field field, Value input) {
    Optional<Value> given = entry(input, field.name());
    if (given.isPresent()) {
      return validated(field, given.get());
    }
    Optional<Value> fallback = field.fallback(call);
    if (fallback.isEmpty()) {
      return missing(field);
    }
    boolean checked =
        variables != null
            || field.option("validate_default").orElse(PyBool.FALSE) == PyBool.TRUE
            || validators.stream().anyMatch(each -> each.always() && each.checks(field.name()));
    return checked ? validated(field, fallback.get()) : fallback.get();
  }

  private Value missing(Field field) {
    if (variables != null && variables.isVersion1 && field.type().optional()) {
      return validated(field, PyNone.NONE);
    } else if (variables != null
        && field.option("default_factory").isEmpty()
        && !field.type().isModel()
        && validators.stream()
            .noneMatch(each -> each.fields().isEmpty() && each.mode() == Validator.Mode.BEFORE)) {
      return variables.require(field);
    }
    return call.unknown("the field '" + field.name() + "', which is given no value");
  }

  private Value validated(Field field, Value given) {
    Value value = given;
    for (Validator validator : validators) {
      if (validator.checks(field.name()) && validator.mode() == Validator.Mode.BEFORE) {
        value = validator.apply(model, value, values, call);
      }
    }
    value = field.type().convert(value, field.name(), call);
    for (Validator validator : validators) {
      if (validator.checks(field.name()) && validator.mode() != Validator.Mode.BEFORE) {
        value = validator.apply(model, value, values, call);
      }
    }
    return value;
  }

  /** A value in what should be a dict; unknown if it cannot be told whether there is one. */
  private Optional<Value> entry(Value holder, String name) {
    if (holder instanceof PyDict dict) {
      for (PyDict.Entry entry : dict.entries()) {
        if (entry.key().equals(new PyStr(name))) {
          return Optional.of(Objects.requireNonNullElse(entry.condition(), entry.value()));
        }
      }
      return dict.hiddenKeys().map(Value.class::cast);
    }
    return Optional.of(
        holder instanceof Unknown ? holder : call.unknown("the result of a pydantic validator"));
  }
}
