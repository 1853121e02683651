package io.deployless.python.eval.stdlib;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deployless.python.eval.BoundArguments;
import io.deployless.python.eval.Call;
import io.deployless.python.eval.Known;
import io.deployless.python.eval.Limits;
import io.deployless.python.eval.NativeClass;
import io.deployless.python.eval.PyClass;
import io.deployless.python.eval.PyModule;
import io.deployless.python.eval.PyNone;
import io.deployless.python.eval.PyStr;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** {@code urllib.parse}, for the URLs on which all versions of Python agree. */
final class Urls {
  private static final Pattern URL =
      Pattern.compile(
          "(?:([a-z][a-z0-9+.-]*):(?=//))?(?://([\\w.:@%-]*))?((?:/|(?<![\\s\\S]))[\\w./~%<>{}-]*)?(?:\\?([\\w.=&%/+-]*))?(?:#([\\w./-]*))?");

  private Urls() {}

  static void export(PyModule module) {
    PyClass split = result("SplitResult", "scheme", "netloc", "path", "query", "fragment");
    PyClass parsed =
        result("ParseResult", "scheme", "netloc", "path", "params", "query", "fragment");
    module
        .function(
            "urlsplit",
            Known.function(call -> call.interpreter().call(split, parts(call, false), Map.of())))
        .function(
            "urlparse",
            Known.function(call -> call.interpreter().call(parsed, parts(call, true), Map.of())))
        .function("urljoin", Known.function(Urls::join))
        .function("quote", Known.function(call -> new PyStr(quote(call, "/"))))
        .function(
            "quote_plus", Known.function(call -> new PyStr(quote(call, "").replace("%20", "+"))));
  }

  private static PyClass result(String name, String... fields) {
    String path = "urllib.parse." + name;
    return NativeClass.plain(path, NamedTuples.define(path, List.of(fields), List.of())).partial();
  }

  private static Matcher match(Value url, Call call) {
    Matcher matcher = URL.matcher(Known.text(url, call));
    if (!matcher.matches() || !call.keywords().isEmpty()) {
      throw Known.giveUp(call, "the parts of an unusual URL");
    }
    return matcher;
  }

  private static String group(Matcher url, int index) {
    return Objects.requireNonNullElse(url.group(index), "");
  }

  private static List<Value> parts(Call call, boolean withParameters) {
    Matcher url = match(call.count() == 1 ? call.value(0) : PyNone.NONE, call);
    List<String> parts =
        new ArrayList<>(
            IntStream.rangeClosed(1, url.groupCount())
                .mapToObj(index -> group(url, index))
                .toList());
    if (withParameters) {
      parts.add(3, "");
    }
    return Known.strings(parts);
  }

  /** Joins a plain path to a base that is a path or an HTTP address. */
  private static Value join(Call call) {
    Matcher base = match(call.value(0), call);
    Matcher next = match(call.value(1), call);
    String folder = group(base, 3);
    String path =
        next.group().startsWith("/")
            ? next.group()
            : (folder.isEmpty() ? "/" : folder.substring(0, folder.lastIndexOf('/') + 1))
                + next.group();
    boolean absolute =
        group(base, 1).matches("https?")
            ? !group(base, 2).isEmpty()
            : base.group().startsWith("/") && base.group(2) == null;
    if (!absolute
        || next.group().isEmpty()
        || !next.group().equals(next.group(3))
        || path.contains("//")
        || path.contains("/.")) {
      return call.unknown("a joined URL");
    }
    return new PyStr((base.group(1) == null ? "" : base.group(1) + "://" + base.group(2)) + path);
  }

  private static String quote(Call call, String safeByDefault) {
    BoundArguments given = call.bind("string", "safe", "encoding", "errors");
    String safe = "_.-~" + Known.text(given.value("safe", new PyStr(safeByDefault)), call);
    String text = Known.text(given.required("string").value(), call);
    if (given.value("encoding") != PyNone.NONE
        || safe.contains("%")
        || safe.contains(" ")
        || text.length() > Limits.MAX_SIZE) {
      throw Known.giveUp(call, "a quoted text");
    }
    StringBuilder out = new StringBuilder();
    for (byte unit : text.getBytes(UTF_8)) {
      if (unit > 0 && (Character.isLetterOrDigit(unit) || safe.indexOf(unit) >= 0)) {
        out.append((char) unit);
      } else {
        out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(unit));
      }
    }
    return out.toString();
  }
}
