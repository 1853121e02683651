package io.deployless.gateway;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a variable of a rule matches.
 *
 * @param regex matches at least what the converter does
 * @param known whether it is one of the framework's own, so that regex and weight are exact
 * @param weight Werkzeug tries lighter converters first
 * @param key equal for converters that match the same
 */
record Converter(String regex, boolean greedy, boolean known, int weight, String key) {
  private static final String TEXT = "[^/]+";
  private static final String HEX = "[0-9a-fA-F]";

  /** A converter of Werkzeug, with the text between its parentheses. */
  static Converter flask(String name, String arguments, boolean greedy) {
    String key = name + "(" + arguments + ")";
    if (greedy) {
      return name.equals("path") ? known(".+", true, 200) : custom(key, true);
    }
    Map<String, String> values = arguments(arguments);
    String sign = "True".equals(values.get("signed")) ? "-?" : "";
    return switch (name) {
      case "", "default", "string" -> string(values, key);
      case "int" ->
          values.containsKey("3") ? custom(key, false) : known(sign + "\\p{Nd}+", false, 50);
      case "float" ->
          values.containsKey("2")
              ? custom(key, false)
              : known(sign + "\\p{Nd}+\\.\\p{Nd}+", false, 50);
      case "uuid" -> known(uuid("-"), false, 100);
      case "any" -> any(values.values(), key);
      default -> custom(key, false);
    };
  }

  /** A convertor of Starlette. */
  static Converter starlette(String name, boolean greedy) {
    return switch (name) {
      case "", "str" -> known(TEXT, false, 0);
      case "path" -> known(".*", true, 0);
      case "int" -> known("[0-9]+", false, 0);
      case "float" -> known("[0-9]+(?:\\.[0-9]+)?", false, 0);
      case "uuid" -> known(uuid("-?"), false, 0);
      default -> custom(name, greedy);
    };
  }

  /** Whether it takes every segment or, if greedy, every rest of a path. */
  boolean takesAll() {
    return known && (greedy || regex.equals(TEXT));
  }

  private static Converter known(String regex, boolean greedy, int weight) {
    return new Converter(regex, greedy, true, weight, regex);
  }

  private static Converter custom(String key, boolean greedy) {
    return new Converter(greedy ? ".*" : "[^/]*", greedy, false, 0, key);
  }

  private static String uuid(String dash) {
    return HEX + "{8}" + (dash + HEX + "{4}").repeat(3) + dash + HEX + "{12}";
  }

  private static Converter string(Map<String, String> values, String key) {
    String length = values.getOrDefault("length", values.getOrDefault("2", ""));
    String least = values.getOrDefault("minlength", values.getOrDefault("0", "1"));
    String most = values.getOrDefault("maxlength", values.getOrDefault("1", ""));
    String range = length.isEmpty() ? least + "," + most : length + "," + length;
    if (range.equals("1,")) {
      return known(TEXT, false, 100);
    }
    boolean sound =
        range.matches("[0-9]{1,6},[0-9]{0,6}")
            && (!length.isEmpty()
                || most.isEmpty()
                || Integer.parseInt(least) <= Integer.parseInt(most));
    return sound ? known("[^/]{" + range + "}", false, 100) : custom(key, false);
  }

  private static Converter any(Collection<String> items, String key) {
    List<String> choices = new ArrayList<>();
    for (String item : items) {
      if (!item.matches("[\\w.-]+|\"[^\"]*\"|'[^']*'")) {
        return custom(key, false);
      }
      choices.add(Pattern.quote(item.replaceAll("^[\"']|[\"']$", "")));
    }
    return known("(?:" + String.join("|", choices) + ")", false, 100);
  }

  /** Arguments by keyword, and the others by position. */
  private static Map<String, String> arguments(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String argument : text.split(",", -1)) {
      int equals = argument.indexOf('=');
      if (!argument.isBlank()) {
        values.put(
            equals < 0 ? String.valueOf(values.size()) : argument.substring(0, equals).strip(),
            argument.substring(equals + 1).strip());
      }
    }
    return values;
  }
}
