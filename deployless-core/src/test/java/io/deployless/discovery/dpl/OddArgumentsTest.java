package io.deployless.discovery.dpl;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.testing.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever an argument is, the compiler answers with diagnostics and never with an exception. */
class OddArgumentsTest {
  private static final Map<String, String> REQUIRED =
      Map.of(
          "table_name",
          "'table%d'",
          "bucket_name",
          "'bucket%d'",
          "queue_name",
          "'queue%d'",
          "alias",
          "'key%d'",
          "name",
          "'/shop/name%d'",
          "value",
          "'value%d'",
          "schedule",
          "'rate(1%d days)'",
          "queue",
          "dpl.SQS('queue%d')",
          "table",
          "dpl.DynamoDB('table%d')",
          "bucket",
          "dpl.S3('bucket%d')");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "None",
        "True",
        "-1",
        "10**30",
        "float('nan')",
        "''",
        "'${'",
        "'/'",
        "'a:b/é\\n'",
        "b'x'",
        "[]",
        "[None]",
        "[[]]",
        "[{}]",
        "{}",
        "{1: 2}",
        "{'Ref': ''}",
        "[{'Fn::Sub': '${.}'}]",
        "{'AB': {'Fn::GetAtt': []}}",
        "(1, 2)",
        "len",
        "dpl.S3('odd')",
        "[dpl.Ref('')]",
        "dpl.SSMParam('')",
        "loop"
      })
  void everyArgumentTakes(String value, @TempDir Path root) {
    StringBuilder code = new StringBuilder("odd\nloop = []\nloop.append(loop)\n");
    int count = 0;
    for (Signature signature : Signature.ALL) {
      for (String parameter : signature.parameters()) {
        code.append(use(signature, parameter, value, count++));
      }
    }

    List<Diagnostic> found = Scenario.of(code.toString()).compile(root);

    assertThat(found)
        .anyMatch(Diagnostic::isError)
        .map(Diagnostic::code)
        .doesNotContain(Code.E34, Code.E42, Code.W16);
  }

  /**
   * A statement that gives one parameter the value, and takes the result as far as the template.
   */
  private static String use(Signature signature, String parameter, String value, int number) {
    Map<String, String> arguments = new TreeMap<>(REQUIRED);
    arguments.keySet().retainAll(signature.parameters());
    arguments.replaceAll((name, text) -> text.formatted(number));
    arguments.put(parameter, value);
    String name = signature.name();
    String call =
        arguments.entrySet().stream()
            .map(Object::toString)
            .collect(Collectors.joining(", ", "dpl." + name + "(", ")"));
    String handler = "\ndef handler" + number + "(event, context): ...\n";
    if (name.endsWith("Event")) {
      return "@dpl.lambda_function(events=" + call + ")" + handler;
    }
    return switch (name) {
      case "route", "cron", "lambda_function" -> "@" + call + handler;
      case "Ref", "GetAtt", "SSMParam" -> "dpl.configure(env={'V" + number + "': " + call + "})\n";
      default -> call + "\n";
    };
  }
}
