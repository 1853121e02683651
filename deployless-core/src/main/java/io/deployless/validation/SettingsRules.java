package io.deployless.validation;

import io.deployless.diagnostic.Code;
import io.deployless.model.Project;
import io.deployless.model.Settings;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The rules for deployless.yaml, apart from its {@code api} and {@code env} sections. */
final class SettingsRules {

  private static final Pattern STAGE = Pattern.compile("[A-Za-z0-9]{1,128}");
  private static final Pattern TAG = Pattern.compile("[\\p{L}\\p{Z}\\p{N}_.:/=+@-]*");
  private static final Pattern KEY = Pattern.compile("[A-Za-z0-9/_-]{1,256}|" + KeyRules.ARN);
  private static final int LONGEST_NAME = 128;
  private static final int LONGEST_TAG_KEY = 128;
  private static final int LONGEST_TAG_VALUE = 256;

  /** AWS allows 50, and SAM adds one of its own to each function. */
  private static final int MAX_TAGS = 49;

  private SettingsRules() {}

  static void check(Project project, Findings findings) {
    Settings settings = project.settings();
    Checks checks = findings.on(settings.origin(), Code.E37);
    if (checks.require(
        !settings.name().isBlank(), "name", "name is empty", "give the project a name")) {
      checks.text("name", settings.name(), LONGEST_NAME);
    }
    checks
        .as(Code.E01)
        .form("stage", settings.stage(), STAGE, "only letters and digits, such as dev or prod2");
    tags(settings.tags(), checks);
    globals(settings.globals(), checks.as(Code.E52).within("globals"));
    settings.alarms().ifPresent(alarms -> LambdaLimits.alarms(alarms, findings));
    settings
        .secretsKms()
        .ifPresent(
            key ->
                checks
                    .as(Code.E29)
                    .form(
                        "secrets_kms",
                        key,
                        KEY,
                        "a key's ID or ARN, or an alias of letters, digits, -, _ and /"));
    if (!project.envFile().secrets().isEmpty() && checks.passed("name", "stage")) {
      ParameterNames.problem(settings.secretPrefix() + "SECRET_")
          .ifPresent(
              problem ->
                  checks.report(
                      "name",
                      "secrets would be stored under "
                          + Checks.quote(settings.secretPrefix())
                          + ", which "
                          + problem,
                      "rename the project"));
    }
  }

  private static void globals(Settings.Globals globals, Checks checks) {
    checks.oneOf("runtime", globals.runtime(), Validation.RUNTIMES);
    checks
        .as(Code.W06)
        .require(
            !globals.runtime().equals("python3.10"),
            "runtime",
            "Lambda has deprecated python3.10, and creates no functions with it from 1 February 2027",
            "use python3.13");
    LambdaLimits.memory(checks.as(Code.E05), globals.memory());
    LambdaLimits.timeout(checks.as(Code.E06), globals.timeout());
    LambdaLimits.logRetention(checks.as(Code.E03), globals.logRetention());
    LambdaLimits.architecture(checks, globals.architecture());
    globals.vpc().ifPresent(vpc -> LambdaLimits.vpc(checks, vpc));
    if (globals.snapStart()) {
      LambdaLimits.snapStart(checks, globals.runtime());
    }
  }

  private static void tags(Map<String, String> tags, Checks checks) {
    checks
        .as(Code.E51)
        .require(
            tags.size() <= MAX_TAGS,
            "tags",
            "there are " + tags.size() + " tags, and a function has room for " + MAX_TAGS,
            "remove some");
    tags.forEach(
        (key, value) -> {
          String part = "tags." + key;
          if (checks.require(
                  !key.isEmpty()
                      && key.length() <= LONGEST_TAG_KEY
                      && TAG.matcher(key).matches()
                      && !key.toLowerCase(Locale.ROOT).startsWith("aws:"),
                  part,
                  "a tag cannot be called " + Checks.quote(key),
                  "use up to 128 letters, digits, spaces and _.:/=+-@, and do not start with aws:")
              && checks.text(part, value, LONGEST_TAG_VALUE)) {
            checks.form(part, value, TAG, "only letters, digits, spaces and _.:/=+-@");
          }
        });
  }
}
