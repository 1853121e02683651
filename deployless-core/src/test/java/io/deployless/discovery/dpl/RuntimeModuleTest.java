package io.deployless.discovery.dpl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.model.Project;
import io.deployless.model.Variables;
import io.deployless.testing.PythonTools;
import io.deployless.testing.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the module that runs in Lambda against the one that the compiler models. */
class RuntimeModuleTest {
  private static final Path RUNTIME =
      PythonTools.resource("io/deployless/bundle/runtime/deployless.py").getParent();
  private static final String RESOURCES =
      """
      resources = [
          dpl.DynamoDB("users-table"), dpl.DynamoDB("Old.orders_TABLE", existing=True), dpl.DynamoDB("misc", env_var="OTHER"),
          dpl.S3("my.files-bucket"), dpl.S3("theirs", existing=True),
          dpl.SQS("jobs-queue"), dpl.SQS("orders", fifo=True), dpl.SQS("mail.fifo", existing=True),
          dpl.KMS(), dpl.KMS("alias/shop/data"), dpl.KMS("shop-sign"), dpl.KMS(existing_key_id="alias/theirs", env_var="THEIR_KEY"),
          dpl.SSMParameter("/shop/db/host-name", "db"), dpl.SSMParameter("/other/mode", existing=True),
      ]
      """;

  @TempDir Path root;

  @Test
  void hasTheSameSignatures() throws IOException {
    List<Signature> shipped = new ArrayList<>();
    for (JsonNode signature : describe(Map.of(), "signatures")) {
      shipped.add(new ObjectMapper().treeToValue(signature, Signature.class));
    }

    assertThat(shipped).containsExactlyInAnyOrderElementsOf(Signature.ALL);
  }

  @Test
  void theStackFixturesUseEveryOption() {
    String code =
        Scenario.in("stacks").stream()
            .flatMap(stack -> stack.files().values().stream())
            .collect(Collectors.joining());

    assertThat(Signature.ALL.stream().flatMap(signature -> signature.parameters().stream().skip(1)))
        .filteredOn(name -> !List.of("attribute", "value").contains(name))
        .allSatisfy(name -> assertThat(code).containsPattern("\\b" + name + "="));
  }

  @Test
  void importsNothingThatPythonHasNotLoadedAlready() throws IOException {
    assertThat(describe(Map.of(), "imports"))
        .map(JsonNode::asText)
        .isSubsetOf("__future__", "deployless");
  }

  @Test
  void defaultsAreTheCompilers() throws IOException {
    String calls = describe(Map.of(), "defaults").asText();

    // Two declarations of one resource have to agree in every argument.
    assertThat(Scenario.of("defaults\n" + calls).compile(root)).isEmpty();
    assertThat(calls).contains("message_retention=345600", "deletion_policy='Retain'");
  }

  @Test
  void namesAreTheCompilers() throws IOException {
    for (boolean isolated : List.of(false, true)) {
      String settings = "--- deployless.yaml\nstage: Beta\nisolate_stages: " + isolated;
      Project project =
          Scenario.of("names\n" + RESOURCES + settings).writeTo(root).compile().project();
      Map<String, String> variables =
          Variables.global(project.settings(), project.envFile()).literals();

      assertThat(describe(variables, "names", RESOURCES))
          .map(JsonNode::asText)
          .containsExactlyElementsOf(
              project.resources().stream()
                  .map(
                      resource ->
                          resource.variable() + "=" + resource.physicalName(project.settings()))
                  .toList());
    }
  }

  @Test
  void resourcesTellWhatTheirVariablesHold() throws IOException {
    String url = "https://sqs.eu-west-1.amazonaws.com/123456789012/jobs-dev";
    Map<String, String> variables =
        Map.of(
            "USERS_TABLE",
            "users-dev",
            "JOBS_QUEUE_URL",
            url,
            "DATA_KEY_ID",
            "1234",
            "HOST",
            "0.0.0.0");
    String expression =
        """
        [dpl.DynamoDB("users", existing=True).name, dpl.SQS("jobs").url, dpl.SQS("jobs").name,
         dpl.KMS("data").key_id, dpl.SSMParameter("/db/host", "db").name]""";

    assertThat(describe(variables, "value", expression))
        .map(JsonNode::asText)
        .containsExactly("users-dev", url, "jobs-dev", "1234", "/db/host");
  }

  @Test
  void decoratorsReturnWhatTheyAreGiven() throws IOException {
    String expression =
        """
        [decorator(len) is len for decorator in (dpl.route, dpl.route(memory=512), dpl.cron("rate(1 day)"),
         dpl.lambda_function, dpl.lambda_function(512, events=dpl.SNSEvent("arn")), dpl.private, dpl.private())]""";

    assertThat(describe(Map.of(), "value", expression)).hasSize(7).allMatch(JsonNode::asBoolean);
  }

  private JsonNode describe(Map<String, String> variables, String... arguments) throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                PythonTools.python(),
                "-S",
                PythonTools.resource("scripts/describe_module.py"),
                RUNTIME));
    command.addAll(List.of(arguments));
    return new ObjectMapper().readTree(PythonTools.run(root, variables, command).succeeded());
  }
}
