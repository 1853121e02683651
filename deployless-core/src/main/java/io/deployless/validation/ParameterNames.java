package io.deployless.validation;

import io.deployless.diagnostic.Code;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** What Parameter Store asks of names and values. */
final class ParameterNames {
  /** The bytes that a value of the standard tier may take. */
  static final int LARGEST_VALUE = 4096;

  private static final Pattern CHARACTERS = Pattern.compile("[A-Za-z0-9_./-]+");
  private static final Pattern RESERVED =
      Pattern.compile("/?(?:aws|ssm)", Pattern.CASE_INSENSITIVE);
  private static final int MAX_DEPTH = 15;

  /** AWS allows 1,011 for the ARN, of which the part before the name takes up to 60. */
  private static final int LONGEST = 950;

  private ParameterNames() {}

  /** Why no parameter can have this name, as the end of a sentence about it. */
  static Optional<String> malformed(String name) {
    if (!CHARACTERS.matcher(name).matches()) {
      return Optional.of("may hold only letters, digits, '.', '-', '_' and '/'");
    } else if (name.contains("//") || name.endsWith("/")) {
      return Optional.of("has an empty segment");
    } else if (name.indexOf('/') > 0) {
      return Optional.of("is a path that does not start with '/'");
    } else if (name.chars().filter(c -> c == '/').count() > MAX_DEPTH) {
      return Optional.of("has more than " + MAX_DEPTH + " segments");
    }
    return name.length() > LONGEST
        ? Optional.of("has more than " + LONGEST + " characters")
        : Optional.empty();
  }

  /** Why a parameter cannot be created under this name. AWS's own ones can still be read. */
  static Optional<String> problem(String name) {
    return RESERVED.matcher(name).lookingAt()
        ? Optional.of("starts with 'aws' or 'ssm', as only AWS's own parameters may")
        : malformed(name);
  }

  /** Checks a value, without quoting it. */
  static void value(Checks checks, String part, String subject, String value) {
    int open = value.indexOf("{{");
    int bytes = value.getBytes(StandardCharsets.UTF_8).length;
    checks
        .as(Code.E55)
        .require(
            open < 0 || value.indexOf("}}", open) < 0,
            part,
            subject + " holds '{{...}}', which Parameter Store refuses",
            "encode the value, for example in base64");
    checks
        .as(Code.E51)
        .require(
            bytes <= LARGEST_VALUE,
            part,
            subject + " takes " + bytes + " bytes, and Parameter Store allows " + LARGEST_VALUE,
            "split the value, or keep it in a bucket");
  }
}
