package io.deployless.template.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deployless.gateway.Gateway;
import io.deployless.gateway.Model;
import io.deployless.model.Auth;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.Framework;
import io.deployless.model.Project;
import io.deployless.template.CodeLocations;
import io.deployless.template.Template;
import io.deployless.template.TemplateYaml;
import io.deployless.testing.Sam;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Assertions on what the real SAM translator makes of each option. */
class ApiResourcesTest {
  private static final String POOL =
      "arn:aws:cognito-idp:us-east-1:123456789012:userpool/us-east-1_A";
  private static final String FUNCTION = "arn:aws:lambda:us-east-1:123456789012:function:check";
  private static final String CERTIFICATE = "arn:aws:acm:us-east-1:123456789012:certificate/a";

  @TempDir static Path root;
  private static final Map<String, Path> TEMPLATES = new LinkedHashMap<>();
  private static JsonNode cognito;
  private static JsonNode edge;
  private static JsonNode confined;
  private static JsonNode routed;

  @BeforeAll
  static void expand() throws IOException {
    cognito =
        expand(
            "cognito",
            """
            tags: {team: web}
            api:
              auth: {type: cognito, user_pool_arn: "%s", scopes: [email]}
              api_keys: true
              usage_plan: {rate: 2.5, burst: 5, quota: 100, period: DAY}
              cors: {allow_origin: [https://a.example, https://b.example], allow_credentials: true}
              domain: {domain_name: api.example.com, base_path: /my-api, certificate_arn: "%s"}
              binary_media_types: [image/png]
              minimum_compression_size: 0
              integration_timeout: 20
            """
                .formatted(POOL, CERTIFICATE));
    edge =
        expand(
            "edge",
            """
            api:
              endpoint_type: EDGE
              auth: {type: lambda, function_arn: "%s", ttl: 0, identity: {header: X-Token}}
              api_keys: abc123
              domain: {domain_name: api.example.com, route53: true}
            """
                .formatted(FUNCTION));
    confined =
        expand(
            "private",
            "api: {endpoint_type: PRIVATE, vpc_endpoint_ids: [vpce-1a], auth: {type: iam}}");
    routed =
        expand(
            "route53",
            "api: {domain: {domain_name: api.example.com, route53: {hosted_zone_id: Z1}}}");
  }

  @Test
  void passesCfnLint() {
    Sam.lint(TEMPLATES.values().toArray(Path[]::new));
  }

  @Test
  void givesEachOperationItsOwnSecurity() {
    assertThat(security(cognito, "/users/{p2}", "get"))
        .isEqualTo("[{'CognitoAuthorizer':['email']},{'api_key':[]}]")
        .isEqualTo(security(cognito, "/users/{p2}", "head"))
        .isEqualTo(security(cognito, "/{proxy+}", "x-amazon-apigateway-any-method"));
    assertThat(security(cognito, "/users/{p2}", "options")).isEmpty();
    assertThat(security(cognito, "/health", "get")).isEmpty();
    assertThat(body(cognito).has("security")).isFalse();
    assertThat(text(body(cognito).at("/components/securitySchemes/CognitoAuthorizer")))
        .contains("'providerARNs':['" + POOL + "']");
  }

  @Test
  void letsIamCallersInWithoutAPermissionOnTheFunction() {
    assertThat(security(confined, "/users/{p2}", "get")).isEqualTo("[{'AWS_IAM':[]}]");
    assertThat(text(body(confined))).contains("awsSigv4").doesNotContain("credentials");
  }

  @Test
  void permitsALambdaAuthorizerOnlyInItsOwnAccount() {
    JsonNode scheme = body(edge).at("/components/securitySchemes/LambdaAuthorizer");
    assertThat(scheme.get("name").asText()).isEqualTo("X-Token");
    assertThat(text(scheme)).contains(FUNCTION, "'authorizerResultTtlInSeconds':0");
    assertThat(edge.at("/Resources/ApiLambdaAuthorizerAuthorizerPermission/Condition").asText())
        .isEqualTo("AuthorizerIsLocal");
    assertThat(text(edge.at("/Conditions/AuthorizerIsLocal"))).contains("123456789012");
  }

  @Test
  void hasOneStageAndOnePermissionForEachFunction() {
    assertThat(ids(routed, "AWS::ApiGateway::Stage")).containsExactly("ApidevStage");
    assertThat(ids(routed, "AWS::Lambda::Permission"))
        .containsExactlyInAnyOrder("AppApiPermission", "UsersApiPermission");
    assertThat(text(properties(routed, "UsersApiPermission").get("FunctionName")))
        .isEqualTo("{'Ref':'UsersAliaslive'}");
    assertThat(text(body(routed).get("paths").get("/users/{p2}").get("get")))
        .contains("functions/${UsersAliaslive}/invocations");
  }

  @Test
  void tiesEveryKeyToAPlanOnTheStage() {
    assertThat(text(properties(cognito, "UsagePlan")))
        .contains(
            "'Stage':{'Ref':'ApidevStage'}",
            "'Throttle':{'RateLimit':2.5,'BurstLimit':5}",
            "'Quota':{'Limit':100,'Period':'DAY'}",
            "{'Key':'team','Value':'web'}");
    assertThat(text(properties(cognito, "UsagePlanKey").get("KeyId")))
        .isEqualTo("{'Ref':'ApiKey'}");
    assertThat(ids(edge, "AWS::ApiGateway::ApiKey")).isEmpty();
    assertThat(ids(edge, "AWS::ApiGateway::UsagePlan")).containsExactly("UsagePlan");
    assertThat(properties(edge, "UsagePlanKey").get("KeyId").asText()).isEqualTo("abc123");
  }

  @Test
  void putsCorsHeadersOnTheGatewaysOwnErrors() {
    JsonNode responses = body(cognito).get("x-amazon-apigateway-gateway-responses");
    for (String kind : List.of("DEFAULT_4XX", "DEFAULT_5XX")) {
      JsonNode headers = responses.get(kind).get("responseParameters");
      assertThat(headers.get("gatewayresponse.header.Access-Control-Allow-Origin").asText())
          .isEqualTo("'https://a.example'");
    }
    assertThat(text(body(cognito))).doesNotContain("mock");
  }

  @Test
  void repeatsInTheBodyWhatHasToRedeployTheStage() {
    assertThat(text(properties(cognito, "Api").get("BinaryMediaTypes")))
        .isEqualTo("['image~1png','*~1*']");
    assertThat(text(body(cognito)))
        .contains(
            "'x-amazon-apigateway-binary-media-types':['image/png','*/*']",
            "'x-amazon-apigateway-minimum-compression-size':0",
            "'timeoutInMillis':20000");
  }

  @Test
  void confinesAPrivateApiWithoutOverrulingIam() {
    JsonNode statements = body(confined).at("/x-amazon-apigateway-policy/Statement");
    assertThat(text(statements.get(0)))
        .contains("'Effect':'Deny'", "'StringNotEquals':{'aws:SourceVpce':['vpce-1a']}");
    assertThat(text(statements.get(1).get("Resource")))
        .isEqualTo(
            "['execute-api:/dev/GET/health','execute-api:/dev/HEAD/health',"
                + "'execute-api:/dev/OPTIONS/*']");
    assertThat(text(properties(confined, "Api").get("EndpointConfiguration")))
        .contains("'Types':['PRIVATE']", "'VpcEndpointIds':['vpce-1a']");
  }

  @Test
  void keepsTheBasePathAsWritten() {
    String mapping = ids(cognito, "AWS::ApiGateway::BasePathMapping").get(0);
    assertThat(properties(cognito, mapping).get("BasePath").asText()).isEqualTo("my-api");
    assertThat(text(cognito.at("/Outputs/ApiDomainTarget/Value")))
        .contains(ids(cognito, "AWS::ApiGateway::DomainName").get(0) + "','RegionalDomainName");
  }

  @Test
  void makesItsOwnCertificateOnlyWhereItCan() {
    assertThat(text(properties(routed, "ApiCertificate"))).contains("'HostedZoneId':'Z1'");
    assertThat(ids(routed, "AWS::Route53::RecordSetGroup")).hasSize(1);
    assertThat(edge.get("Parameters").fieldNames())
        .toIterable()
        .containsExactly("ApiHostedZoneId", "ApiCertificateArn");
    assertThat(text(properties(edge, ids(edge, "AWS::ApiGateway::DomainName").get(0))))
        .contains("'CertificateArn':{'Ref':'ApiCertificateArn'}", "'Types':['EDGE']");
  }

  @Test
  void usesWhatWasLookedUpButNeverDropsItsOwnCertificate() {
    for (String type : List.of("EDGE", "REGIONAL")) {
      String yaml =
          "api: {endpoint_type: " + type + ", domain: {domain_name: a.example, route53: true}}";
      Model model = new Model(root.resolve(type), Framework.FLASK, yaml);

      ApiResources api =
          ApiResources.of(
              model.project(), model.compile(), Optional.of(CERTIFICATE), Optional.of("Z2"));

      String json = DocumentJson.compact(new Document.Mapping(api.resources()));
      assertThat(api.parameters()).isEmpty();
      assertThat(json).contains("Z2");
      assertThat(json.contains(CERTIFICATE)).isEqualTo(type.equals("EDGE"));
      assertThat(api.resources().containsKey("ApiCertificate")).isEqualTo(!type.equals("EDGE"));
    }
  }

  @Test
  void thousandRoutesOverTenFeaturesTakeFewerThanAHundredResources() throws IOException {
    String yaml = "api: {auth: {type: cognito, user_pool_arn: \"" + POOL + "\"}, api_keys: true}";
    Model model = new Model(root.resolve("large"), Framework.FLASK, yaml);
    for (int i = 0; i < 1000; i++) {
      model.route("GET /thing" + i + "/<int:id>", "Feature" + i % 10 + "Function");
    }

    assertThat(Sam.expand(write(model)).get("Resources").size()).isBetween(44, 99);
  }

  private static JsonNode expand(String name, String yaml) throws IOException {
    Model model =
        new Model(root.resolve(name), Framework.FLASK, yaml)
            .function("Users", 10, true, List.of())
            .route("GET,PUT /users/<id>", "Users")
            .route("GET /health", "App", Auth.NONE);
    Path template = write(model);
    TEMPLATES.put(name, template);
    return Sam.expand(template);
  }

  private static Path write(Model model) throws IOException {
    Project project = model.project();
    Gateway gateway = model.compile();
    Document template =
        Template.of(project, gateway, CodeLocations.folders(project, "dist"), model.diagnostics);
    model.diagnostics.throwOnErrors();
    return Files.writeString(project.root().resolve("t.yaml"), TemplateYaml.write(template));
  }

  private static List<String> ids(JsonNode template, String type) {
    return template.get("Resources").properties().stream()
        .filter(entry -> entry.getValue().get("Type").asText().equals(type))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static JsonNode properties(JsonNode template, String id) {
    return template.get("Resources").get(id).get("Properties");
  }

  private static JsonNode body(JsonNode template) {
    return properties(template, "Api").get("Body");
  }

  private static String security(JsonNode template, String path, String method) {
    return text(body(template).get("paths").get(path).get(method).path("security"));
  }

  private static String text(JsonNode node) {
    return node.toString().replace('"', '\'');
  }
}
