package io.deployless.python.eval;

import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The methods of {@code str}. Those that depend on Unicode's tables, which change between versions
 * of Java and of Python, answer only for the oldest characters.
 */
final class StringMethods {
  static final MethodTable<PyStr> TABLE = new MethodTable<>("str", PyStr.class);

  /** The case of the letters below this one has never changed. */
  private static final int STABLE_LETTERS = 0x17f;

  static {
    changeCase("lower", STABLE_LETTERS, text -> text.toLowerCase(Locale.ROOT));
    changeCase("upper", STABLE_LETTERS, text -> text.toUpperCase(Locale.ROOT));
    changeCase("casefold", 0x7f, text -> text.toLowerCase(Locale.ROOT));
    changeCase(
        "title",
        0x7f,
        text -> raising(text, at -> at == 0 || !Character.isLetter(text.charAt(at - 1))));
    changeCase("capitalize", 0x7f, text -> raising(text, at -> at == 0));
    changeCase(
        "swapcase", 0x7f, text -> raising(text, at -> Character.isLowerCase(text.charAt(at))));
    test("isalpha", "[a-zA-Z]+");
    test("isalnum", "[a-zA-Z0-9]+");
    test("isdigit", "[0-9]+");
    test("isdecimal", "[0-9]+");
    test("isnumeric", "[0-9]+");
    test("isspace", "[\\s\\x1c-\\x1f]+");
    test("isidentifier", "[a-zA-Z_]\\w*");
    test("islower", "[^a-zA-Z]*+[a-z][^A-Z]*");
    test("isupper", "[^a-zA-Z]*+[A-Z][^a-z]*");
    test("isprintable", "[ -~]*");
    TABLE
        .add("isascii", (self, call) -> PyBool.of(isBelow(self.value(), 0x7f)))
        .add("join", StringMethods::join)
        .add("encode", BytesMethods::encode)
        .add("format", (self, call) -> FormatString.format(self.value(), call))
        .add("format_map", (self, call) -> FormatString.formatMap(self.value(), call))
        .add("removeprefix", StringMethods::removePrefix)
        .add("removesuffix", StringMethods::removeSuffix)
        .add("replace", StringMethods::replace)
        .add("ljust", (self, call) -> pad(self, missing -> 0, call))
        .add("rjust", (self, call) -> pad(self, missing -> missing, call))
        .add(
            "center",
            (self, call) ->
                pad(
                    self,
                    missing -> missing / 2 + (missing & Known.integer(call.value(0), call) & 1),
                    call))
        .add("zfill", StringMethods::zeroFill);
    StringSearch.addTo(TABLE);
    StringSplitting.addTo(TABLE);
  }

  private StringMethods() {}

  /** Whether a text is ASCII whose only control characters are the usual white space. */
  static boolean isPlainAscii(String text) {
    return text.chars()
        .allMatch(c -> (c >= ' ' && c <= '~') || c == '\t' || c == '\n' || c == '\r');
  }

  static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static boolean isBelow(String text, int highest) {
    return text.chars().allMatch(c -> c <= highest);
  }

  private static void changeCase(String name, int highest, UnaryOperator<String> change) {
    TABLE.add(
        name,
        (self, call) ->
            isBelow(self.value(), highest)
                ? new PyStr(change.apply(self.value()))
                : call.unknown("the case of a text that is not ASCII"));
  }

  private static void test(String name, String pattern) {
    TABLE.add(
        name,
        (self, call) ->
            isBelow(self.value(), 0x7f)
                ? PyBool.of(self.value().matches(pattern))
                : call.unknown("the kind of a text that is not ASCII"));
  }

  /** The text with upper case at some places, and lower case at the rest. */
  private static String raising(String text, IntPredicate isUpper) {
    char[] letters = new char[text.length()];
    for (int at = 0; at < letters.length; at++) {
      letters[at] =
          isUpper.test(at)
              ? Character.toUpperCase(text.charAt(at))
              : Character.toLowerCase(text.charAt(at));
    }
    return new String(letters);
  }

  private static Value join(PyStr self, Call call) {
    PyList parts = call.interpreter().toList(call.value(0));
    TextJoiner out = new TextJoiner();
    for (int i = 0; i < parts.certainCount(); i++) {
      Value part = parts.get(i).plain();
      if (!(part instanceof PyStr || part instanceof Unknown)) {
        throw call.error(
            "TypeError",
            "sequence item " + i + ": expected str instance, " + part.typeName() + " found");
      }
      out.add(i == 0 ? "" : self.value()).add(part);
    }
    parts.doubt().ifPresent(cause -> out.add(cause.derived(call.origin())));
    if (call.value(0).plain() instanceof PySet && parts.size() > 1) {
      return call.unknown("the order of a set").asString(call.origin(), "");
    }
    return out.value(call);
  }

  private static Value removePrefix(PyStr self, Call call) {
    String prefix = Known.text(call.value(0), call);
    return self.value().startsWith(prefix)
        ? new PyStr(self.value().substring(prefix.length()))
        : self;
  }

  private static Value removeSuffix(PyStr self, Call call) {
    String suffix = Known.text(call.value(0), call);
    String text = self.value();
    return text.endsWith(suffix)
        ? new PyStr(text.substring(0, text.length() - suffix.length()))
        : self;
  }

  private static Value replace(PyStr self, Call call) {
    String text = self.value();
    String old = Known.text(call.value(0), call);
    Value replacement =
        call.value(1) instanceof Unknown
            ? call.value(1)
            : new PyStr(Known.text(call.value(1), call));
    int limit = Known.integer(call.value(2, "count", PyInt.of(-1)), call);
    TextJoiner out = new TextJoiner();
    int from = 0;
    int at = text.indexOf(old);
    for (int done = 0; at >= 0 && done != limit; done++) {
      out.add(text.substring(from, at)).add(replacement);
      from = at + old.length();
      if (old.isEmpty()) {
        at = at == text.length() ? -1 : text.offsetByCodePoints(at, 1);
      } else {
        at = text.indexOf(old, from);
      }
    }
    return out.add(text.substring(from)).value(call);
  }

  private static int missing(PyStr self, Call call) {
    int width = Known.integer(call.value(0), call);
    Limits.checkSize(width);
    return Math.max(0, Math.max(0, width) - length(self.value()));
  }

  private static Value pad(PyStr self, IntUnaryOperator before, Call call) {
    String fill = Known.text(call.value(1, "", new PyStr(" ")), call);
    if (length(fill) != 1) {
      throw call.error("TypeError", "The fill character must be exactly one character long");
    }
    int missing = missing(self, call);
    int left = before.applyAsInt(missing);
    return new PyStr(fill.repeat(left) + self.value() + fill.repeat(missing - left));
  }

  private static Value zeroFill(PyStr self, Call call) {
    String text = self.value();
    int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    return new PyStr(
        text.substring(0, sign) + "0".repeat(missing(self, call)) + text.substring(sign));
  }
}
