package io.deployless.python.eval.stdlib;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.Limits;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyBool;
import io.deployless.python.eval.PyBytes;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyDict;
import io.deployless.python.eval.PyFloat;
import io.deployless.python.eval.PyInstance;
import io.deployless.python.eval.PyInt;
import io.deployless.python.eval.PyList;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.PyTuple;
import io.deployless.python.eval.Types;
import io.deployless.python.eval.Value;
import io.deployless.python.eval.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code json}, with its default options. */
final class Json {
  private static final int MAX_DEPTH = 50;
  private static final String ESCAPED = "\"\\\b\f\n\r\t";

  private Json() {}

  static void export(PyModule module) {
    PyClass failure = NativeClass.plain("json.JSONDecodeError", Types.named("ValueError"));
    module
        .define("JSONDecodeError", failure)
        .function("loads", Known.function(call -> parse(call.value(0), failure, call)))
        .function(
            "load",
            Known.function(
                call -> parse(call.interpreter().callMethod(call.value(0), "read"), failure, call)))
        .function("dumps", Known.function(Json::dumps));
  }

  private static Value parse(Value source, PyClass failure, Call call) {
    String text =
        Known.text(
            source instanceof PyBytes ? call.interpreter().callMethod(source, "decode") : source,
            call);
    if (!call.keywords().isEmpty()) {
      return call.unknown("JSON that is read with options");
    }
    JsonFactory factory =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    String problem = "Extra data";
    try (JsonParser parser = factory.createParser(text)) {
      Value value = read(parser, parser.nextToken(), call);
      if (parser.nextToken() == null) {
        return value;
      }
    } catch (IOException e) {
      problem = "Expecting value";
    }
    PyInstance raised = new PyInstance(failure, call);
    raised.attributes().put("args", PyTuple.of(new PyStr(problem)));
    throw call.error("ValueError", problem).withValue(raised);
  }

  private static Value read(JsonParser parser, @Nullable JsonToken token, Call call)
      throws IOException {
    if (token == null) {
      throw new IOException("no value");
    } else if (token == JsonToken.START_ARRAY) {
      List<Value> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, parser.currentToken(), call));
      }
      return Known.list(items, call);
    } else if (token == JsonToken.START_OBJECT) {
      PyDict dict = new PyDict(call.origin());
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        dict.put(parser.currentName(), read(parser, parser.nextToken(), call));
      }
      return dict;
    }
    return switch (token) {
      case VALUE_STRING -> new PyStr(parser.getText());
      case VALUE_NUMBER_INT -> new PyInt(parser.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> new PyFloat(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> PyBool.of(parser.getBooleanValue());
      default -> PyNone.NONE;
    };
  }

  private static Value dumps(Call call) {
    if (!call.keywords().isEmpty()) {
      return call.unknown("JSON that is written with options");
    }
    StringBuilder out = new StringBuilder();
    write(Known.require(call.value(0), call), 0, out, call);
    return new PyStr(out.toString());
  }

  private static void write(Value value, int depth, StringBuilder out, Call call) {
    if (depth > MAX_DEPTH || out.length() > Limits.MAX_SIZE) {
      throw Known.giveUp(call, "a very large JSON text");
    } else if (value instanceof PyStr string) {
      quote(string.value(), out);
    } else if (value instanceof PyBool || value == PyNone.NONE) {
      out.append(value == PyNone.NONE ? "null" : String.valueOf(value == PyBool.TRUE));
    } else if (value instanceof PyInt
        || (value instanceof PyFloat number && Double.isFinite(number.value()))) {
      out.append(Known.text(call.interpreter().str(value), call));
    } else if (value instanceof PyDict || value instanceof PyList || value instanceof PyTuple) {
      out.append(value instanceof PyDict ? '{' : '[');
      String separator = "";
      for (Value item : Values.items(value).orElseThrow()) {
        out.append(separator);
        if (value instanceof PyDict) {
          quote(Known.text(item, call), out);
          out.append(": ");
        }
        write(
            (value instanceof PyDict dict ? requireNonNull(dict.get(item)) : item).plain(),
            depth + 1,
            out,
            call);
        separator = ", ";
      }
      out.append(value instanceof PyDict ? '}' : ']');
    } else {
      throw Known.giveUp(call, "a " + value.typeName() + " as JSON");
    }
  }

  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (ESCAPED.indexOf(c) >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(ESCAPED.indexOf(c)));
      } else if (c < ' ' || c > '~') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
