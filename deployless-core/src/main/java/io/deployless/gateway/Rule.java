package io.deployless.gateway;

import io.deployless.model.Framework;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A rule of either framework, without its variables' names.
 *
 * @param slash whether it ends with one, which the gateway cannot see
 */
record Rule(List<Part> parts, boolean slash) {
  private static final Pattern FLASK_VARIABLE =
      Pattern.compile("<(?:([A-Za-z_]\\w*)(?:\\((.*?)\\))?:)?([A-Za-z_]\\w*)>");
  private static final Pattern STARLETTE_VARIABLE =
      Pattern.compile("\\{([A-Za-z_]\\w*)(?::([A-Za-z_]\\w*))?}");

  static Rule parse(String text, Framework framework, Set<String> greedy) {
    Matcher variable =
        (framework == Framework.FLASK ? FLASK_VARIABLE : STARLETTE_VARIABLE).matcher(text);
    Builder builder = new Builder();
    int done = 0;
    while (variable.find()) {
      builder.text(text.substring(done, variable.start()));
      builder.variable(converter(variable, framework, greedy));
      done = variable.end();
    }
    int end = text.length();
    while (end > done && text.charAt(end - 1) == '/') {
      end--;
    }
    builder.text(text.substring(done, end));
    builder.endPart();
    return new Rule(builder.parts, end < text.length() || builder.parts.isEmpty());
  }

  private static Converter converter(Matcher variable, Framework framework, Set<String> greedy) {
    if (framework == Framework.FLASK) {
      String name = Objects.requireNonNullElse(variable.group(1), "");
      return Converter.flask(
          name,
          Objects.requireNonNullElse(variable.group(2), ""),
          name.equals("path") || greedy.contains(variable.group(3)));
    }
    return Converter.starlette(
        Objects.requireNonNullElse(variable.group(2), ""), greedy.contains(variable.group(1)));
  }

  Shape shape() {
    return new Shape(parts.stream().map(Part::step).toList());
  }

  /** Whether it may match some request of a region that lies within its shape. */
  boolean mayMatch(Shape region) {
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (part.isGreedy()) {
        return region.isGreedy() || part.mayMatch(region.steps().subList(i, region.size()));
      }
      if (Shape.isLiteral(region.step(i)) && !part.mayMatch(region.step(i))) {
        return false;
      }
    }
    return true;
  }

  /** Whether, final slashes aside, it surely matches all that the other matches in the region. */
  boolean covers(Rule other, Shape region) {
    for (int i = 0; i < parts.size(); i++) {
      if (i == region.size()) {
        return false;
      }
      Part part = parts.get(i);
      Optional<Part> theirs =
          i < other.parts.size() ? Optional.of(other.parts.get(i)) : Optional.empty();
      boolean asWide = part.takesAll() || theirs.filter(part::equals).isPresent();
      if (part.isGreedy()) {
        List<String> rest = region.steps().subList(i, region.size());
        return asWide
            || (rest.stream().allMatch(Shape::isLiteral)
                && part.surelyMatches(String.join("/", rest)));
      }
      String step = region.step(i);
      Optional<String> only =
          Shape.isLiteral(step)
              ? Optional.of(step)
              : theirs.filter(Part::isFixed).map(fixed -> fixed.texts().get(0));
      if (step.equals(Shape.REST) || !(asWide || only.filter(part::surelyMatches).isPresent())) {
        return false;
      }
    }
    return parts.size() == region.size();
  }

  /** Whether Werkzeug is certain to try this rule first, by the first part in which they differ. */
  boolean precedes(Rule other) {
    for (int i = 0; i < Math.min(parts.size(), other.parts.size()); i++) {
      if (!parts.get(i).equals(other.parts.get(i))) {
        return parts.get(i).precedes(other.parts.get(i));
      }
    }
    return false;
  }

  private static final class Builder {
    private final List<Part> parts = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final List<Converter> variables = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private boolean greedy;

    void text(String more) {
      for (int i = 0; i < more.length(); i++) {
        if (more.charAt(i) == '/' && !greedy) {
          endPart();
        } else {
          text.append(more.charAt(i));
        }
      }
    }

    void variable(Converter converter) {
      endText();
      variables.add(converter);
      greedy |= converter.greedy();
    }

    void endPart() {
      if (!variables.isEmpty() || !text.isEmpty()) {
        endText();
        parts.add(new Part(List.copyOf(texts), List.copyOf(variables)));
        texts.clear();
        variables.clear();
      }
    }

    private void endText() {
      texts.add(text.toString());
      text.setLength(0);
    }
  }
}
