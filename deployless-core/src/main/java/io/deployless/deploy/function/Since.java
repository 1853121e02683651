package io.deployless.deploy.function;

import io.deployless.deploy.account.Failures;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code since} option. */
public final class Since {
  private static final Pattern AGE = Pattern.compile("([0-9]{1,6})([smhdw])");

  private Since() {}

  /** An age such as {@code 10m}, or a time such as {@code 2026-01-31T12:00:00Z}. */
  public static Instant parse(String text, Instant now) {
    Matcher age = AGE.matcher(text.strip());
    if (age.matches()) {
      long count = Long.parseLong(age.group(1));
      return now.minus(
          switch (age.group(2)) {
            case "s" -> Duration.ofSeconds(count);
            case "m" -> Duration.ofMinutes(count);
            case "h" -> Duration.ofHours(count);
            case "d" -> Duration.ofDays(count);
            default -> Duration.ofDays(7 * count);
          });
    }
    try {
      return OffsetDateTime.parse(text.strip()).toInstant();
    } catch (DateTimeParseException e) {
      throw new DeploylessException(
          Code.E60,
          Failures.option("since", text),
          "this is neither an age nor a time",
          "write it like 30s, 10m, 2h, 1d, 1w or 2026-01-31T12:00:00Z");
    }
  }
}
