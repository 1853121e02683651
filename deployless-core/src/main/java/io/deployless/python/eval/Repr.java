package io.deployless.python.eval;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** {@code repr} and {@code ascii}. */
final class Repr {
  /** Unicode has assigned every character below this one. */
  private static final int ASSIGNED = 0x378;

  private final TextJoiner out = new TextJoiner();
  private final Set<Value> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private final boolean asciiOnly;
  private final Call call;

  private Repr(boolean asciiOnly, Call call) {
    this.asciiOnly = asciiOnly;
    this.call = call;
  }

  static Value of(Value value, boolean asciiOnly, Call call) {
    Repr repr = new Repr(asciiOnly, call);
    repr.write(value);
    return repr.out.value(call);
  }

  private void write(Value value) {
    if (!out.isKnown()) {
      return;
    } else if (value instanceof PyInstance instance) {
      writeInstance(instance);
    } else if (value instanceof Unknown unknown) {
      out.add(unknown.derived(call.origin()));
    } else if (value instanceof PyStr string) {
      quote(string.value(), asciiOnly);
    } else if (value instanceof PyBytes bytes) {
      out.add("b");
      quote(bytes.latin1(), true);
    } else if (value instanceof PyInt number
        && number.value().bitLength() < 3 * Numbers.MAX_DIGITS) {
      out.add(number.value().toString());
    } else if (value instanceof PyFloat number) {
      out.add(FloatText.shortest(number.value()));
    } else if (value instanceof PyBool || value == PyNone.NONE) {
      out.add(value == PyNone.NONE ? "None" : value == PyBool.TRUE ? "True" : "False");
    } else if (value instanceof PyTuple tuple) {
      writeItems("(", tuple, tuple.items().size() == 1 ? ",)" : ")");
    } else if (value instanceof PyCollection collection) {
      writeCollection(collection);
    } else if (value instanceof PyRange
        || value instanceof Singleton
        || (value instanceof PyClass type && type.moduleName().equals("builtins"))) {
      out.add(value.toString());
    } else {
      giveUp(value);
    }
  }

  private void giveUp(Value value) {
    out.add(call.unknown("the repr of a " + value.typeName()));
  }

  private void writeInstance(PyInstance instance) {
    if (instance.type().lookup("__repr__") != null) {
      Value text = call.interpreter().str(call.interpreter().callMethod(instance, "__repr__"));
      if (asciiOnly && text.text().filter(StringMethods::isPlainAscii).isEmpty()) {
        giveUp(instance);
      }
      out.add(text);
    } else if (instance.type().isSubclassOf(Types.BASE_EXCEPTION)
        && instance.own("args") instanceof PyTuple arguments) {
      writeItems(instance.typeName() + "(", arguments, ")");
    } else if (instance.plain() instanceof PyInstance
        || instance.plain() instanceof PySet
        || !instance.type().unknownBases().isEmpty()) {
      giveUp(instance);
    } else {
      write(instance.plain());
    }
  }

  private void writeCollection(PyCollection collection) {
    if (collection.doubt().isPresent()) {
      write(collection.doubt().get());
    } else if (collection instanceof PyList) {
      writeItems("[", collection, "]");
    } else if (collection instanceof PySet set && set.size() != 1) {
      out.add(
          set.size() == 0 ? new PyStr(set.typeName() + "()") : call.unknown("the order of a set"));
    } else if (collection instanceof PySet set && set.isFrozen()) {
      writeItems("frozenset({", set, "})");
    } else {
      writeItems("{", collection, "}");
    }
  }

  private void writeItems(String start, Value container, String end) {
    if (open.size() > Limits.MAX_DEPTH
        || (container instanceof PyTuple && open.contains(container))) {
      giveUp(container);
    } else if (!open.add(container)) {
      out.add(start + "..." + end);
    } else {
      out.add(start);
      String separator = "";
      for (Value item : List.copyOf(Values.items(container).orElseThrow())) {
        out.add(separator);
        write(item);
        if (container instanceof PyDict dict) {
          out.add(": ");
          write(Objects.requireNonNullElse(dict.get(item), PyNone.NONE));
        }
        separator = ", ";
      }
      out.add(end);
      open.remove(container);
    }
  }

  private void quote(String text, boolean escapeAll) {
    char mark = text.contains("'") && !text.contains("\"") ? '"' : '\'';
    StringBuilder quoted = new StringBuilder().append(mark);
    for (int c : text.codePoints().toArray()) {
      int simple = "\\\t\n\r".indexOf(c);
      if (simple >= 0 || c == mark) {
        quoted.append('\\').append(simple < 0 ? mark : "\\tnr".charAt(simple));
      } else if (c < 0x80 ? c >= ' ' && c <= '~' : !escapeAll && isPrintable(c)) {
        quoted.appendCodePoint(c);
      } else if (!escapeAll && c >= ASSIGNED && !Character.isDefined(c)) {
        giveUp(new PyStr(text));
      } else {
        quoted.append(
            String.format(
                Locale.ROOT, c < 0x100 ? "\\x%02x" : c < 0x10000 ? "\\u%04x" : "\\U%08x", c));
      }
    }
    out.add(quoted.append(mark).toString());
  }

  private static boolean isPrintable(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.UNASSIGNED ->
          false;
      default -> !Character.isSpaceChar(c);
    };
  }
}
