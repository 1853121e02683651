package io.deployless.gateway;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One segment of a rule or, from a greedy variable on, all the rest of it.
 *
 * @param texts the fixed text before, between and after the variables; one more than those
 */
record Part(List<String> texts, List<Converter> variables) {

  /** The gateway's step for it: a variable must fill its segment, and so must unusual text. */
  String step() {
    if (isGreedy()) {
      return Shape.REST;
    }
    String text = texts.get(0);
    boolean legal =
        isFixed()
            && !text.equals(".")
            && !text.equals("..")
            && text.chars().allMatch(Part::isLegal);
    return legal ? text : Shape.ONE;
  }

  boolean isFixed() {
    return variables.isEmpty();
  }

  boolean isGreedy() {
    return variables.stream().anyMatch(Converter::greedy);
  }

  /** Whether it is one variable that refuses nothing. */
  boolean takesAll() {
    return variables.size() == 1 && variables.get(0).takesAll() && String.join("", texts).isEmpty();
  }

  /** Whether a slash at the end of a request can be part of its last variable. */
  boolean endsGreedily() {
    return !isFixed()
        && variables.get(variables.size() - 1).greedy()
        && texts.get(variables.size()).isEmpty();
  }

  boolean mayMatch(String text) {
    if (isFixed() || takesAll()) {
      return !isFixed() || texts.get(0).equals(text);
    }
    StringBuilder regex = new StringBuilder(Pattern.quote(texts.get(0)));
    for (int i = 0; i < variables.size(); i++) {
      regex.append(variables.get(i).regex()).append(Pattern.quote(texts.get(i + 1)));
    }
    return Pattern.matches(regex.toString(), text);
  }

  boolean surelyMatches(String text) {
    return isKnown() && mayMatch(text);
  }

  /** Whether a greedy part may match these steps, none of which is greedy. */
  boolean mayMatch(List<String> steps) {
    if (steps.stream().allMatch(Shape::isLiteral)) {
      String path = String.join("/", steps);
      return mayMatch(path) || (endsGreedily() && mayMatch(path + "/"));
    }
    long slashes = String.join("", texts).chars().filter(c -> c == '/').count();
    String ending = texts.get(variables.size());
    String last = steps.get(steps.size() - 1);
    return steps.size() + (endsGreedily() ? 1 : 0) > slashes
        && (!Shape.isLiteral(last)
            || ("/" + last).endsWith(ending.substring(Math.max(0, ending.lastIndexOf('/')))));
  }

  /** Whether Werkzeug is certain to try this part before the other, at the same point. */
  boolean precedes(Part other) {
    if (isFixed() || other.isFixed()) {
      return isFixed() && !other.isFixed();
    }
    int order = Arrays.compare(textWeights(), other.textWeights());
    if (order != 0) {
      return order < 0;
    }
    return isKnown()
        && other.isKnown()
        && Arrays.compare(variableWeights(), other.variableWeights()) < 0;
  }

  private boolean isKnown() {
    return variables.stream().allMatch(Converter::known);
  }

  /** More pieces of text come first, then longer ones, then more variables. */
  private int[] textWeights() {
    List<String> pieces = Shape.split(String.join("/", texts));
    int[] weights = new int[pieces.size() + 2];
    weights[0] = -pieces.size();
    for (int i = 0; i < pieces.size(); i++) {
      weights[i + 1] = -pieces.get(i).codePointCount(0, pieces.get(i).length());
    }
    weights[pieces.size() + 1] = -variables.size();
    return weights;
  }

  private int[] variableWeights() {
    return variables.stream().mapToInt(Converter::weight).toArray();
  }

  private static boolean isLegal(int c) {
    return (c < 128 && Character.isLetterOrDigit(c)) || c == '.' || c == '_' || c == '-';
  }
}
