package io.deployless.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** EventBridge's schedule expressions. */
final class Schedule {
  private static final Pattern RATE =
      Pattern.compile("rate\\(([0-9]{1,9}) (minute|hour|day)(s?)\\)");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,4}");
  private static final int DAY_OF_MONTH = 2;
  private static final int DAY_OF_WEEK = 4;
  private static final List<Field> FIELDS =
      List.of(
          new Field("minute", 0, 59, List.of()),
          new Field("hour", 0, 23, List.of()),
          new Field("day of the month", 1, 31, List.of()),
          new Field(
              "month",
              1,
              12,
              List.of(
                  "JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV",
                  "DEC")),
          new Field(
              "day of the week", 1, 7, List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT")),
          new Field("year", 1970, 2199, List.of()));

  /**
   * What is wrong with a schedule.
   *
   * @param fault the end of a sentence about it
   */
  record Problem(String fault, String fix) {}

  private record Field(String name, int least, int most, List<String> names) {
    /** Whether this is a list of values, ranges and stars, each perhaps with a step. */
    boolean accepts(String text) {
      return Arrays.stream(text.split(",", -1)).allMatch(this::acceptsItem);
    }

    private boolean acceptsItem(String item) {
      String[] stepped = item.split("/", -1);
      String[] ends = stepped[0].split("-", -1);
      return (stepped.length == 1 || (stepped.length == 2 && isWithin(stepped[1], 1, most + 1)))
          && (stepped[0].equals("*")
              || (ends.length <= 2 && Arrays.stream(ends).allMatch(this::isValue)));
    }

    boolean isValue(String text) {
      return names.contains(text) || isWithin(text, least, most);
    }

    String values() {
      return least
          + " to "
          + most
          + (names.isEmpty() ? "" : " or " + names.get(0) + " to " + names.get(names.size() - 1));
    }
  }

  private Schedule() {}

  static Optional<Problem> problem(String schedule) {
    if (schedule.startsWith("rate(")) {
      return rate(RATE.matcher(schedule));
    } else if (schedule.startsWith("cron(") && schedule.endsWith(")")) {
      String fields = schedule.substring("cron(".length(), schedule.length() - 1);
      return cron(List.of(fields.strip().toUpperCase(Locale.ROOT).split(" +", -1)));
    }
    return found(
        "is neither rate(...) nor cron(...)", "write it like rate(5 minutes) or cron(0 9 * * ? *)");
  }

  private static Optional<Problem> rate(Matcher rate) {
    if (!rate.matches() || Integer.parseInt(rate.group(1)) == 0) {
      return found(
          "is not a positive whole number of minutes, hours or days",
          "write it like rate(5 minutes)");
    }
    int count = Integer.parseInt(rate.group(1));
    String ending = count == 1 ? "" : "s";
    return rate.group(3).equals(ending)
        ? Optional.empty()
        : found(
            "needs its unit in the " + (count == 1 ? "singular" : "plural"),
            "write rate(" + count + " " + rate.group(2) + ending + ")");
  }

  private static Optional<Problem> cron(List<String> fields) {
    if (fields.size() != FIELDS.size()) {
      return found(
          "needs 6 fields, not " + fields.size(),
          "write minute, hour, day of the month, month, day of the week and year, like cron(0 9 * * ? *)");
    }
    for (int i = 0; i < fields.size(); i++) {
      Field field = FIELDS.get(i);
      if (!field.accepts(fields.get(i)) && !isSpecialDay(i, fields.get(i))) {
        return found(
            "has " + Checks.quote(fields.get(i)) + " as its " + field.name(),
            "use " + field.values());
      }
    }
    return fields.get(DAY_OF_MONTH).equals("?") != fields.get(DAY_OF_WEEK).equals("?")
        ? Optional.empty()
        : found(
            "needs '?' in exactly one of its two day fields",
            "write it like cron(0 9 * * ? *) or cron(0 9 ? * MON *)");
  }

  /** Any day, the last one, the nearest weekday, or the nth such day of a month. */
  private static boolean isSpecialDay(int index, String text) {
    if (index != DAY_OF_MONTH && index != DAY_OF_WEEK) {
      return false;
    } else if (text.equals("?") || text.equals("L")) {
      return true;
    }
    Field field = FIELDS.get(index);
    String front = text.substring(0, text.length() - 1);
    if (index == DAY_OF_MONTH) {
      return (text.endsWith("W") && (front.equals("L") || field.isValue(front)))
          || (text.startsWith("L-") && isWithin(text.substring(2), 1, 30));
    }
    String[] nth = text.split("#", -1);
    return (text.endsWith("L") && field.isValue(front))
        || (nth.length == 2 && field.isValue(nth[0]) && isWithin(nth[1], 1, 5));
  }

  private static boolean isWithin(String text, int least, int most) {
    return NUMBER.matcher(text).matches()
        && Integer.parseInt(text) >= least
        && Integer.parseInt(text) <= most;
  }

  private static Optional<Problem> found(String fault, String fix) {
    return Optional.of(new Problem(fault, fix));
  }
}
