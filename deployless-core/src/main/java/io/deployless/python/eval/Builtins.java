package io.deployless.python.eval;

import io.deployless.python.syntax.BinaryOperator;
import io.deployless.python.syntax.CompareOperator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-in functions, constructors and methods that work on values alone. */
final class Builtins {
  private static final Map<String, Value> FUNCTIONS = new HashMap<>();

  static {
    add("repr", call -> Formats.repr(call.value(0), call));
    add("ascii", call -> Formats.ascii(call.value(0), call));
    add(
        "format",
        call ->
            Formats.format(
                call.value(0), Known.text(call.value(1, "", new PyStr("")), call), call));
    add("ord", Builtins::ord);
    add("chr", Builtins::chr);
    add("dir", Builtins::dir);
    add("abs", Numbers::abs);
    add("round", Numbers::round);
    add(
        "divmod",
        call ->
            PyTuple.of(
                binary(BinaryOperator.FLOOR_DIVIDE, call), binary(BinaryOperator.MODULO, call)));
    add(
        "pow",
        call ->
            call.values().size() == 2
                ? binary(BinaryOperator.POWER, call)
                : call.unknown("a modular power"));
    add("bin", call -> inBase("#b", call));
    add("oct", call -> inBase("#o", call));
    add("hex", call -> inBase("#x", call));
    add("any", call -> Folds.search(true, call));
    add("all", call -> Folds.search(false, call));
    add("sum", Folds::sum);
    add("min", call -> Folds.extreme(CompareOperator.LESS, call));
    add("max", call -> Folds.extreme(CompareOperator.GREATER, call));
    add("sorted", Folds::sorted);
    add("enumerate", LazyIterators::enumerate);
    add("zip", LazyIterators::zip);
    add("map", LazyIterators::map);
    add("filter", LazyIterators::filter);
    add("reversed", LazyIterators::reversed);
    FUNCTIONS.put("print", new NativeFunction("builtins.print", call -> PyNone.NONE));
    FUNCTIONS.put("open", new NativeFunction("builtins.open", Builtins::open));
  }

  private Builtins() {}

  static @Nullable Value function(String name) {
    return FUNCTIONS.get(name);
  }

  /** Calls one of the ten classes of plain values. */
  static Value construct(PyClass type, Call call) {
    return Known.function(same -> Constructors.construct(type.name(), same)).call(call);
  }

  /** A method of one of the ten classes of plain values. */
  static @Nullable Value method(PyClass type, String name) {
    return switch (type.name()) {
      case "str" -> StringMethods.TABLE.get(name);
      case "bytes" -> BytesMethods.TABLE.get(name);
      case "int" -> Numbers.INT_METHODS.get(name);
      case "float" -> Numbers.FLOAT_METHODS.get(name);
      case "list" -> ListMethods.TABLE.get(name);
      case "tuple" -> ListMethods.TUPLE_TABLE.get(name);
      case "dict" -> DictMethods.TABLE.get(name);
      case "set" -> SetMethods.TABLE.get(name);
      case "frozenset" -> SetMethods.FROZEN_TABLE.get(name);
      default -> null;
    };
  }

  private static void add(String name, NativeFunction.Body body) {
    FUNCTIONS.put(name, new NativeFunction("builtins." + name, Known.function(body)));
  }

  private static Value binary(BinaryOperator operator, Call call) {
    return call.interpreter()
        .binary(call.value(0, "base", PyNone.NONE), operator, call.value(1, "exp", PyNone.NONE));
  }

  private static Value inBase(String spec, Call call) {
    return Formats.format(new PyInt(Numbers.integer(call.value(0), call)), spec, call);
  }

  private static Value ord(Call call) {
    String text =
        call.value(0) instanceof PyBytes bytes ? bytes.latin1() : Known.text(call.value(0), call);
    if (text.codePointCount(0, text.length()) != 1) {
      throw call.error("TypeError", "ord() expected a character");
    }
    return PyInt.of(text.codePointAt(0));
  }

  private static Value chr(Call call) {
    int code = Known.integer(call.value(0), call);
    if (!Character.isValidCodePoint(code)) {
      throw call.error("ValueError", "chr() arg not in range(0x110000)");
    }
    return Character.getType(code) == Character.SURROGATE
        ? call.unknown("half of a surrogate pair")
        : new PyStr(Character.toString(code));
  }

  /** Leaves out the special names that Python adds, which a search for members passes over. */
  private static Value dir(Call call) {
    Value target = call.value(0, "", PyNone.NONE);
    PyClass type = target instanceof PyClass given ? given : Types.of(target);
    if (!(target instanceof PyModule module && !module.isNative()) && type.definition().isEmpty()) {
      throw Known.unexpected(target, call);
    }
    PyList names = Known.list(Known.strings(call.interpreter().attributeNames(target)), call);
    type.unknownBases().stream().findFirst().ifPresent(names::addDoubt);
    return names;
  }

  private static Value open(Call call) {
    Interpreter python = call.interpreter();
    return python.call(python.getAttribute(python.importModule("io"), "open"), call);
  }
}
