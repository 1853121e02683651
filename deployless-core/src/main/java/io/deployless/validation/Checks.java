package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.diagnostic.Span;
import io.deployless.diagnostic.Spelling;
import io.deployless.model.Document;
import io.deployless.model.Origin;
import java.util.Arrays;
import java.util.Collection;
import java.util.regex.Pattern;

/**
 * Tests on the parts of one declaration. Each reports a failure at the part, and says whether the
 * part passed.
 *
 * @param prefix what the names of parts start with, such as {@code globals.}
 */
record Checks(Findings findings, Origin origin, String prefix, Code code) {
  private static final int LONGEST_QUOTE = 80;

  /** The same declaration, for faults with another code. */
  Checks as(Code other) {
    return new Checks(findings, origin, prefix, other);
  }

  /** The parts within one part. */
  Checks within(String part) {
    return new Checks(findings, origin, prefix + part + ".", code);
  }

  /** Whether the user wrote this part. */
  boolean has(String part) {
    return origin.has(prefix + part);
  }

  Span at(String part) {
    return origin.at(prefix + part);
  }

  /** Whether no error has been reported for these parts so far. */
  boolean passed(String... parts) {
    return Arrays.stream(parts).noneMatch(part -> findings.isFaulty(at(part), prefix + part));
  }

  void report(String part, String message, String fix) {
    findings.report(prefix + part, new Diagnostic(code, at(part), message, fix));
  }

  /** Reports a part that conflicts with something written elsewhere. */
  void report(String part, String message, String fix, Span other, String note) {
    findings.report(
        prefix + part, new Diagnostic(code, at(part), message, fix).withNote(other, note));
  }

  boolean require(boolean holds, String part, String message, String fix) {
    if (!holds) {
      report(part, message, fix);
    }
    return holds;
  }

  boolean range(String part, int value, int least, int most) {
    return require(
        value >= least && value <= most,
        part,
        prefix + part + " is " + value + ", which is out of range",
        most == Integer.MAX_VALUE
            ? "use " + least + " or more"
            : "use a value from " + least + " to " + most);
  }

  boolean atLeast(String part, int value, int least) {
    return range(part, value, least, Integer.MAX_VALUE);
  }

  boolean oneOf(String part, String value, Collection<String> choices) {
    if (!choices.contains(value)) {
      report(part, cannotBe(part, value), Spelling.fix(value, choices));
      return false;
    }
    return true;
  }

  boolean form(String part, String value, Pattern form, String expected) {
    return require(form.matcher(value).matches(), part, cannotBe(part, value), "use " + expected);
  }

  /** Free text of at most this many characters, which has to reach AWS as it is written. */
  boolean text(String part, String value, int longest) {
    int length = value.codePointCount(0, value.length());
    return literal(part, value)
        && require(
            length <= longest,
            part,
            prefix + part + " has " + length + " characters, and AWS allows " + longest,
            "shorten it");
  }

  /** Text that neither CloudFormation nor Lambda will alter. The message does not quote it. */
  boolean literal(String part, String value) {
    Checks unsafe = as(Code.E55);
    return unsafe.require(
            !value.contains("{{resolve:"),
            part,
            prefix
                + part
                + " holds '{{resolve:', which CloudFormation would replace with a stored value",
            "reword it; to fill a variable from Parameter Store, use dpl.SSMParam")
        && unsafe.require(
            value
                .codePoints()
                .noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE),
            part,
            prefix + part + " holds a character that AWS cannot store",
            "remove the null character or the lone surrogate");
  }

  /** As {@link #literal(String, String)}, for all the text in a document. */
  boolean literal(String part, Document document) {
    if (document instanceof Document.Text text) {
      return literal(part, text.value());
    } else if (document instanceof Document.Sequence list) {
      return list.items().stream().allMatch(item -> literal(part, item));
    }
    return !(document instanceof Document.Mapping mapping)
        || mapping.entries().entrySet().stream()
            .allMatch(entry -> literal(part, entry.getKey()) && literal(part, entry.getValue()));
  }

  /** A dict with no other keys than these. */
  boolean keys(String part, Document.Mapping mapping, Collection<String> known) {
    boolean fits = true;
    for (String key : mapping.entries().keySet()) {
      if (!known.contains(key)) {
        report(
            part + "." + key,
            prefix + part + " has no key " + quote(key),
            Spelling.fix(key, known));
        fits = false;
      }
    }
    return fits;
  }

  /** A document that CloudFormation can take as a property's value, which rules out null. */
  boolean complete(String part, Document document) {
    return require(
        !holdsNothing(document),
        part,
        prefix + part + " holds None, which CloudFormation refuses",
        "leave that entry out");
  }

  static String quote(String value) {
    boolean cut = value.codePointCount(0, value.length()) > LONGEST_QUOTE;
    String shown =
        cut ? value.substring(0, value.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : value;
    return "'" + shown.replace("\n", "\\n") + "'";
  }

  private String cannotBe(String part, String value) {
    return prefix + part + " cannot be " + quote(value);
  }

  private static boolean holdsNothing(Document document) {
    if (document instanceof Document.Sequence list) {
      return list.items().stream().anyMatch(Checks::holdsNothing);
    }
    return document instanceof Document.Mapping mapping
        ? mapping.entries().values().stream().anyMatch(Checks::holdsNothing)
        : document instanceof Document.Nothing;
  }
}
