package io.deployless.python.eval;

/** What calling {@code int}, {@code str}, {@code dict} and the other plain classes gives. */
final class Constructors {
  private Constructors() {}

  static Value construct(String type, Call call) {
    Interpreter python = call.interpreter();
    return switch (type) {
      case "bool" -> python.truth(only(PyBool.FALSE, call));
      case "int" -> Numbers.toInt(call);
      case "float" -> Numbers.toFloat(only(new PyFloat(0), call), call);
      case "str" -> string(call);
      case "bytes" -> bytes(call);
      case "list" -> python.toList(only(PyTuple.EMPTY, call));
      case "tuple" -> tuple(only(PyTuple.EMPTY, call), call);
      case "set", "frozenset" ->
          SetMethods.of(only(PyTuple.EMPTY, call), !type.equals("set"), call);
      case "dict" -> {
        PyDict dict = new PyDict(call.origin());
        DictMethods.update(dict, call);
        yield dict;
      }
      default -> throw new IllegalArgumentException(type);
    };
  }

  private static Value only(Value fallback, Call call) {
    if (call.count() > 1 || !call.keywords().isEmpty()) {
      throw call.error("TypeError", "expected at most 1 positional argument");
    }
    return call.count() == 0 ? fallback : call.value(0);
  }

  private static Value tuple(Value iterable, Call call) {
    return iterable instanceof PyTuple ? iterable : new PyTuple(Known.items(iterable, call));
  }

  private static Value string(Call call) {
    Value object = call.value(0, "object", new PyStr(""));
    if (call.values().size() <= 1) {
      return call.interpreter().str(object);
    } else if (object.plain() instanceof PyBytes bytes) {
      return BytesMethods.decode(bytes, call.shift());
    }
    throw Known.unexpected(object, call);
  }

  private static Value bytes(Call call) {
    Value source = Known.require(call.value(0, "source", new PyBytes("")), call);
    if (source instanceof PyStr string && call.values().size() > 1) {
      return BytesMethods.encode(string, call.shift());
    } else if (source instanceof PyBytes && call.values().size() <= 1) {
      return source;
    }
    StringBuilder out = new StringBuilder();
    for (Value item : Values.items(source).orElseThrow(() -> Known.unexpected(source, call))) {
      int unit = Known.integer(item, call);
      if (unit < 0 || unit > 255) {
        throw call.error("ValueError", "bytes must be in range(0, 256)");
      }
      out.append((char) unit);
    }
    return new PyBytes(out.toString());
  }
}
