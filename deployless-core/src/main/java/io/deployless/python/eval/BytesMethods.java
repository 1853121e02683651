package io.deployless.python.eval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The methods of {@code bytes}, and the way between bytes and strings. */
final class BytesMethods {
  static final MethodTable<PyBytes> TABLE =
      new MethodTable<>("bytes", PyBytes.class)
          .add("decode", BytesMethods::decode)
          .add(
              "hex",
              (self, call) ->
                  call.values().isEmpty()
                      ? new PyStr(HexFormat.of().formatHex(units(self)))
                      : call.unknown("bytes in hexadecimal groups"));

  static {
    String shared =
        "lower upper strip lstrip rstrip split rsplit splitlines partition rpartition startswith endswith replace removeprefix removesuffix find rfind count join";
    for (String name : shared.split(" ", -1)) {
      TABLE.add(name, (self, call) -> asText(name, self, call));
    }
  }

  private BytesMethods() {}

  static Value encode(PyStr self, Call call) {
    try {
      ByteBuffer units = charset(call).newEncoder().encode(CharBuffer.wrap(self.value()));
      return new PyBytes(StandardCharsets.ISO_8859_1.decode(units).toString());
    } catch (CharacterCodingException e) {
      return failure("UnicodeEncodeError", call);
    }
  }

  static Value decode(PyBytes self, Call call) {
    try {
      return new PyStr(charset(call).newDecoder().decode(ByteBuffer.wrap(units(self))).toString());
    } catch (CharacterCodingException e) {
      return failure("UnicodeDecodeError", call);
    }
  }

  private static byte[] units(PyBytes bytes) {
    return bytes.latin1().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static Value failure(String type, Call call) {
    if (call.value(1, "errors", new PyStr("strict")).equals(new PyStr("strict"))) {
      throw call.error(type, "the encoding cannot represent this text");
    }
    return call.unknown("a text with replaced characters");
  }

  private static Charset charset(Call call) {
    String name = Known.text(call.value(0, "encoding", new PyStr("utf-8")), call);
    return switch (name.toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "utf-8", "utf8" -> UTF_8;
      case "ascii", "us-ascii" -> StandardCharsets.US_ASCII;
      case "latin-1", "latin1", "iso-8859-1" -> StandardCharsets.ISO_8859_1;
      default -> throw Known.giveUp(call, "a text in the encoding " + name);
    };
  }

  /** On plain ASCII, a method of bytes does what that of strings does. */
  private static Value asText(String name, PyBytes self, Call call) {
    List<Value> arguments =
        call.prepend(self).positionalValues().stream()
            .map(value -> convert(Known.require(value, call), true, call))
            .toList();
    if (!call.keywords().isEmpty()) {
      return call.unknown("the result of bytes." + name);
    }
    return convert(
        call.interpreter().call(requireNonNull(StringMethods.TABLE.get(name)), arguments, Map.of()),
        false,
        call);
  }

  private static Value convert(Value value, boolean toText, Call call) {
    if (value instanceof PyTuple || value instanceof PyList) {
      List<Value> items =
          Values.items(value).orElseThrow().stream()
              .map(item -> convertText(item, toText, call))
              .toList();
      return value instanceof PyTuple ? new PyTuple(items) : Known.list(items, call);
    }
    return convertText(value, toText, call);
  }

  private static Value convertText(Value value, boolean toText, Call call) {
    if (value instanceof PyBytes bytes && StringMethods.isPlainAscii(bytes.latin1())) {
      return new PyStr(bytes.latin1());
    } else if (value instanceof PyStr string && !toText) {
      return new PyBytes(string.value());
    } else if (value instanceof PyInt || value instanceof PyBool || value == PyNone.NONE) {
      return value;
    }
    throw Known.unexpected(value, call);
  }
}
