package io.deployless.validation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "rate(1 minute)",
        "rate(5 minutes)",
        "rate(1 hour)",
        "rate(24 hours)",
        "rate(7 days)",
        "cron(0 9 * * ? *)",
        "cron(0/15 * * * ? *)",
        "cron(*/5 8-17 ? * MON-FRI *)",
        "cron(0 20-2 ? * mon,wed *)",
        "cron(0 8 1 JAN,7 ? 2030-2040)",
        "cron(0 8 L * ? *)",
        "cron(0 8 LW * ? *)",
        "cron(0 8 15W * ? *)",
        "cron(0 8 L-2 * ? *)",
        "cron(15 10 ? * 6L *)",
        "cron(0 9 ? * TUE#2 *)",
        "cron(0 8-17/2 1/3 * ? *)"
      })
  void accepts(String schedule) {
    assertThat(Schedule.problem(schedule)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          every day               | is neither
          cron(0 9 * * ? *        | is neither
          rate(0 minutes)         | is not a positive
          rate(-1 hours)          | is not a positive
          rate(1.5 hours)         | is not a positive
          rate(30 seconds)        | is not a positive
          rate(99999999999 days)  | is not a positive
          rate(1 hours)           | singular
          rate(2 day)             | plural
          cron()                  | needs 6 fields
          cron(0 9 * * *)         | needs 6 fields, not 5
          cron(60 9 * * ? *)      | as its minute
          cron(0/0 9 * * ? *)     | as its minute
          cron(? 9 * * ? *)       | as its minute
          cron(1, 9 * * ? *)      | as its minute
          cron(0 24 * * ? *)      | as its hour
          cron(0 9 0 * ? *)       | as its day of the month
          cron(0 9 32W * ? *)     | as its day of the month
          cron(0 9 * 13 ? *)      | as its month
          cron(0 9 ? * 0 *)       | as its day of the week
          cron(0 9 ? * 3#6 *)     | as its day of the week
          cron(0 9 ? * 3#1,6#3 *) | as its day of the week
          cron(0 9 * * ? 1969)    | as its year
          cron(0 9 * * * *)       | exactly one
          cron(0 9 ? * ? *)       | exactly one
          """)
  void refuses(String schedule, String fault) {
    assertThat(Schedule.problem(schedule))
        .hasValueSatisfying(problem -> assertThat(problem.fault()).contains(fault));
  }
}
