package io.deployless.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.BuildRequest;
import io.deployless.Deployless;
import io.deployless.testing.PythonTools;
import io.deployless.testing.Sam;
import io.deployless.testing.Scenario;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** Builds one project with both tools. A stack made by the Python tool has to update in place. */
class OriginalComparisonTest {
  /** The properties whose change replaces a resource, or changes what it holds. */
  private static final List<String> IDENTITY =
      List.of(
          "TableName",
          "KeySchema",
          "BillingMode",
          "StreamSpecification",
          "TimeToLiveSpecification",
          "SSESpecification",
          "BucketName",
          "VersioningConfiguration",
          "LifecycleConfiguration",
          "QueueName",
          "FifoQueue",
          "RedrivePolicy",
          "ContentBasedDeduplication",
          "MessageRetentionPeriod",
          "KeySpec",
          "KeyUsage",
          "AliasName",
          "TargetKeyId",
          "FunctionName",
          "AlarmName",
          "Threshold",
          "StageName",
          "KeyId",
          "AutoPublishAlias");

  /**
   * The Python tool puts dots into some names. CloudFormation refuses them, so no stack has them.
   */
  private static final String DEPLOYABLE = "\\w+";

  private static final Map<String, String> AUTH =
      Map.of(
          "none", "",
          "iam", "auth: {type: iam}",
          "cognito",
              "auth: {type: cognito, user_pool_arn: 'arn:aws:cognito-idp:us-east-1:123456789012:userpool/us-east-1_A', scopes: [email]}",
          "lambda",
              "auth: {type: lambda, name: Gate, function_arn: 'arn:aws:lambda:us-east-1:123456789012:function:gate'}");

  private static Both stack;

  private record Both(JsonNode theirs, JsonNode ours) {
    static Both build(Path root, Deployless project) throws IOException {
      Path ours = project.build(BuildRequest.defaults()).template();
      PythonTools.run(root, Map.of(), List.of(PythonTools.tool("original", "deployless"), "build"))
          .succeeded();
      return new Both(read(root.resolve("template.yaml")), read(ours));
    }

    private static JsonNode read(Path template) throws IOException {
      return new ObjectMapper().valueToTree(new Yaml().load(Files.readString(template)));
    }

    /** The Python tool's resources, without the stray keys that it writes for a parameter. */
    Map<String, JsonNode> deployable() {
      Map<String, JsonNode> resources = entries(theirs.get("Resources"));
      resources
          .entrySet()
          .removeIf(
              entry ->
                  !entry.getKey().matches(DEPLOYABLE)
                      || !entry.getValue().has("Properties")
                      || entry.getKey().equals("Properties"));
      return resources;
    }

    JsonNode ours(String logicalId) {
      return ours.get("Resources").path(logicalId);
    }
  }

  @BeforeAll
  static void build(@TempDir Path root) throws IOException {
    stack = Both.build(root, Scenario.in("stacks/resources.txt").get(0).writeTo(root));
  }

  @Test
  void keepsEveryLogicalIdAndName() {
    assertThat(stack.deployable().values())
        .map(resource -> resource.get("Type").asText())
        .contains(
            "AWS::DynamoDB::Table",
            "AWS::S3::Bucket",
            "AWS::SQS::Queue",
            "AWS::KMS::Key",
            "AWS::KMS::Alias",
            "AWS::Serverless::Function");
    assertSameResources(stack);
  }

  @Test
  void keepsEveryVariableAndSizeOfEveryFunction() {
    Map<String, JsonNode> functions = stack.deployable();
    functions
        .values()
        .removeIf(resource -> !resource.get("Type").asText().equals("AWS::Serverless::Function"));
    assertThat(functions)
        .containsOnlyKeys(
            "ShopFunction",
            "KeyStoreFunction",
            "NamesFunction",
            "RotateKeysFunction",
            "Importkeysv2Function");
    functions.forEach(
        (id, theirs) -> {
          Map<String, JsonNode> expected = variables(stack.theirs(), theirs);
          expected.keySet().removeIf(name -> !name.matches(DEPLOYABLE));
          // For these two existing resources it refers to logical IDs that it does not define.
          Map<String, JsonNode> ours = variables(stack.ours(), stack.ours(id));
          assertThat(ours).as(id).containsKeys(expected.keySet().toArray(String[]::new));
          expected.keySet().removeAll(List.of("COMPANY_ARCHIVE_BUCKET", "LEDGER_QUEUE_URL"));
          assertThat(ours).as(id).containsAllEntriesOf(expected);
          for (String size : List.of("MemorySize", "Timeout")) {
            JsonNode own = theirs.get("Properties").path(size);
            assertThat(stack.ours(id).at("/Properties/" + size))
                .as("%s of %s", size, id)
                .isEqualTo(
                    own.isMissingNode() ? stack.theirs().at("/Globals/Function/" + size) : own);
          }
        });
  }

  @Test
  void keepsTheOutputs() {
    assertThat(entries(stack.ours().get("Outputs")).keySet())
        .containsAll(
            entries(stack.theirs().get("Outputs")).keySet().stream()
                .filter(name -> name.matches(DEPLOYABLE))
                .toList());
  }

  @Test
  void keepsWhatSamGeneratesForADomainAndACron(@TempDir Path root) throws IOException {
    Both.build(root, Scenario.in("stacks/domain.txt").get(0).writeTo(root));
    Map<String, JsonNode> theirs =
        entries(Sam.expand(root.resolve("template.yaml")).get("Resources"));
    // These two are replaced by any change of the routes.
    theirs
        .values()
        .removeIf(resource -> resource.get("Type").asText().matches(".*::(Permission|Deployment)"));

    assertThat(theirs.values())
        .map(resource -> resource.get("Type").asText())
        .contains(
            "AWS::ApiGateway::DomainName",
            "AWS::ApiGateway::BasePathMapping",
            "AWS::Route53::RecordSetGroup",
            "AWS::CertificateManager::Certificate",
            "AWS::Events::Rule");
    JsonNode ours = Sam.expand(root.resolve("target/template.yaml")).get("Resources");

    theirs.forEach(
        (id, resource) -> {
          assertThat(ours.path(id).path("Type")).as(id).isEqualTo(resource.get("Type"));
          for (String name :
              List.of("DomainName", "BasePath", "DomainValidationOptions", "HostedZoneId")) {
            assertThat(ours.get(id).get("Properties").path(name))
                .as("%s of %s", name, id)
                .isEqualTo(resource.get("Properties").path(name));
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "none,false",
    "none,true",
    "none,abc123",
    "iam,false",
    "iam,true",
    "iam,abc123",
    "cognito,false",
    "cognito,true",
    "cognito,abc123",
    "lambda,false",
    "lambda,true",
    "lambda,abc123"
  })
  void opensNoRoute(String auth, String keys, @TempDir Path root) throws IOException {
    List<Scenario> features = Scenario.in("stacks/auth.txt");
    features.get(0).writeTo(root);
    if (!keys.equals("false")) {
      features.get(1).writeTo(root);
    }
    new TestProject(root)
        .write("deployless.yaml", "api:\n  api_keys: " + keys + "\n  " + AUTH.get(auth) + "\n");
    Both both = Both.build(root, Deployless.at(root));

    Map<String, Set<String>> theirs = theirChecks(both.theirs());
    assertThat(theirs).hasSize(keys.equals("false") ? 8 : 13);
    Map<String, Set<String>> ours = ourChecks(both.ours());
    theirs.forEach((route, checks) -> assertThat(ours.get(route)).as(route).isEqualTo(checks));
    assertSameResources(both);
  }

  private static void assertSameResources(Both both) {
    both.deployable()
        .forEach(
            (id, theirs) -> {
              JsonNode ours = both.ours(id);
              assertThat(ours.path("Type")).as(id).isEqualTo(theirs.get("Type"));
              assertThat(
                      ours.path("DeletionPolicy").asText("Delete").equals("Retain")
                          || !theirs.has("DeletionPolicy"))
                  .as("%s is still retained", id)
                  .isTrue();
              for (String name : IDENTITY) {
                assertThat(ours.get("Properties").path(name).toString())
                    .as("%s of %s", name, id)
                    .isEqualTo(theirs.get("Properties").path(name).toString());
              }
            });
  }

  /** What each route asks for, by SAM's rules for events. */
  private static Map<String, Set<String>> theirChecks(JsonNode template) {
    JsonNode auth = template.at("/Resources/Api/Properties/Auth");
    String usual = auth.path("DefaultAuthorizer").asText("NONE");
    Map<String, Set<String>> checks = new TreeMap<>();
    for (JsonNode resource : template.get("Resources")) {
      for (JsonNode event : resource.at("/Properties/Events")) {
        JsonNode route = event.get("Properties");
        Set<String> names = new TreeSet<>();
        String authorizer = route.at("/Auth/Authorizer").asText(usual);
        if (!authorizer.equals("NONE")) {
          names.add(authorizer);
          auth.path("Authorizers")
              .path(authorizer)
              .path("AuthorizationScopes")
              .forEach(scope -> names.add(scope.asText()));
        }
        if (route.at("/Auth/ApiKeyRequired").asBoolean(auth.path("ApiKeyRequired").asBoolean())) {
          names.add("api_key");
        }
        checks.put(operation(route.get("Method").asText(), route.get("Path").asText()), names);
      }
    }
    return checks;
  }

  private static Map<String, Set<String>> ourChecks(JsonNode template) {
    Map<String, Set<String>> checks = new TreeMap<>();
    entries(template.at("/Resources/Api/Properties/DefinitionBody/paths"))
        .forEach(
            (path, methods) ->
                entries(methods)
                    .forEach(
                        (method, operation) -> {
                          Set<String> names = new TreeSet<>();
                          for (JsonNode requirement : operation.path("security")) {
                            names.addAll(entries(requirement).keySet());
                            requirement.forEach(
                                scopes -> scopes.forEach(scope -> names.add(scope.asText())));
                          }
                          checks.put(operation(method, path), names);
                        }));
    return checks;
  }

  private static String operation(String method, String path) {
    return method + " " + path.replaceAll("\\{\\w+}", "{}");
  }

  private static Map<String, JsonNode> variables(JsonNode template, JsonNode function) {
    Map<String, JsonNode> variables =
        entries(template.at("/Globals/Function/Environment/Variables"));
    variables.putAll(entries(function.at("/Properties/Environment/Variables")));
    return variables;
  }

  private static Map<String, JsonNode> entries(JsonNode object) {
    Map<String, JsonNode> entries = new TreeMap<>();
    object.properties().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
    return entries;
  }
}
