package io.deployless.template.api;

import static io.deployless.template.api.Intrinsics.ref;
import static io.deployless.template.api.Intrinsics.resource;
import static io.deployless.template.api.Intrinsics.sub;

import io.deployless.gateway.Gateway;
import io.deployless.gateway.Operation;
import io.deployless.model.Api;
import io.deployless.model.Authorizer;
import io.deployless.model.Document;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What the API adds to each section of the template, in a fixed order. The logical IDs are those of
 * the Python tool, so that its stacks keep their URL, key and domain.
 *
 * @param parameters the parts of a custom domain that only the AWS account can tell
 */
public record ApiResources(
    Map<String, Document> parameters,
    Map<String, Document> conditions,
    Map<String, Document> resources,
    Map<String, Document> outputs) {

  /** The logical ID of the API. */
  public static final String API = "Api";

  private static final String EXECUTE_ARN =
      "arn:${AWS::Partition}:execute-api:${AWS::Region}:${AWS::AccountId}:${Api}";

  /**
   * The API for these operations. Without operations, every section is empty.
   *
   * @param certificateArn one that was looked up; used if {@link CustomDomain#needsCertificate}
   * @param hostedZoneId one that was looked up; used if {@link CustomDomain#needsZone}
   */
  public static ApiResources of(
      Project project,
      Gateway gateway,
      Optional<String> certificateArn,
      Optional<String> hostedZoneId) {
    ApiResources sections =
        new ApiResources(
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>());
    if (!gateway.operations().isEmpty()) {
      Settings settings = project.settings();
      Optional<Document> domain =
          new CustomDomain(settings.api(), certificateArn, hostedZoneId).addTo(sections);
      sections.addApi(project, gateway, domain);
      sections.addPermissions(project, gateway);
      if (settings.api().authorizer().orElse(null) instanceof Authorizer.Custom custom) {
        sections.addAuthorizerPermission(custom);
      }
      sections.addKeys(settings);
    }
    return sections;
  }

  private void addApi(Project project, Gateway gateway, Optional<Document> domain) {
    Settings settings = project.settings();
    Api api = settings.api();
    Document.Builder endpoint = Document.mapping().put("Type", api.endpointType().name());
    if (api.endpointType() == Api.EndpointType.PRIVATE) {
      endpoint.put("VPCEndpointIds", Document.texts(api.vpcEndpointIds()));
    }
    List<String> escapedTypes =
        OpenApiBody.binaryTypes(api).stream().map(type -> type.replace("/", "~1")).toList();
    Document.Builder properties =
        Document.mapping()
            .put("StageName", settings.stage())
            // Without a version, SAM deploys a second stage, named Stage, outside the usage plan.
            .put("OpenApiVersion", OpenApiBody.VERSION)
            .put("EndpointConfiguration", endpoint)
            .put("BinaryMediaTypes", Document.texts(escapedTypes));
    api.minimumCompressionSize().ifPresent(size -> properties.put("MinimumCompressionSize", size));
    output(
        "ApiUrl",
        "API Gateway endpoint URL",
        sub("https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}/" + settings.stage()));
    domain.ifPresent(property -> properties.put("Domain", property));
    if (!settings.tags().isEmpty()) {
      Document.Builder tags = Document.mapping();
      new TreeMap<>(settings.tags()).forEach(tags::put);
      properties.put("Tags", tags);
    }
    properties.put("DefinitionBody", OpenApiBody.of(project, gateway));
    resources.put(API, resource("AWS::Serverless::Api", properties).build());
  }

  private void addPermissions(Project project, Gateway gateway) {
    Set<String> called = new HashSet<>();
    for (Operation operation : gateway.operations()) {
      called.add(operation.function());
    }
    for (Lambda lambda : project.lambdas()) {
      String id = lambda.logicalId();
      if (called.contains(id)) {
        Document function = ref(lambda.options().hasAlias() ? id + ".Alias" : id);
        resources.put(id + "ApiPermission", permission(function, "/*/*").build());
      }
    }
  }

  /** Only the function's own account can grant this, so a stack in another leaves it out. */
  private void addAuthorizerPermission(Authorizer.Custom authorizer) {
    Document.Builder permission =
        permission(Document.of(authorizer.functionArn()), "/authorizers/*");
    String[] arn = authorizer.functionArn().split(":", -1);
    if (arn[0].equals("arn") && arn.length > 4) {
      Document accounts = Document.sequence(ref("AWS::AccountId"), Document.of(arn[4]));
      conditions.put("AuthorizerIsLocal", Document.mapping().put("Fn::Equals", accounts).build());
      permission.put("Condition", "AuthorizerIsLocal");
    }
    String name = authorizer.name().replaceAll("[^A-Za-z0-9]", "");
    resources.put(API + name + "AuthorizerPermission", permission.build());
  }

  private static Document.Builder permission(Document function, String callers) {
    return resource(
        "AWS::Lambda::Permission",
        Document.mapping()
            .put("Action", "lambda:InvokeFunction")
            .put("FunctionName", function)
            .put("Principal", "apigateway.amazonaws.com")
            .put("SourceArn", sub(EXECUTE_ARN + callers)));
  }

  /** A key works only through a plan on the stage, so there is a plan whenever there is a key. */
  private void addKeys(Settings settings) {
    Api api = settings.api();
    if (api.keys().isPresent() || api.usagePlan().isPresent()) {
      resources.put("UsagePlan", tagged("AWS::ApiGateway::UsagePlan", usagePlan(api), settings));
    }
    if (api.keys().isEmpty()) {
      return;
    }
    Optional<String> existing = api.keys().get().existingId();
    if (existing.isEmpty()) {
      Document.Builder key = Document.mapping().put("Enabled", true);
      resources.put("ApiKey", tagged("AWS::ApiGateway::ApiKey", key, settings));
    }
    Document keyId = existing.map(Document::of).orElse(ref("ApiKey"));
    Document.Builder link =
        Document.mapping()
            .put("KeyId", keyId)
            .put("KeyType", "API_KEY")
            .put("UsagePlanId", ref("UsagePlan"));
    resources.put("UsagePlanKey", resource("AWS::ApiGateway::UsagePlanKey", link).build());
    output(
        "ApiKeyId",
        "API key ID. For its value: aws apigateway get-api-key --include-value --api-key ID",
        keyId);
  }

  private static Document.Builder usagePlan(Api api) {
    Document stage =
        Document.mapping().put("ApiId", ref(API)).put("Stage", ref(API + ".Stage")).build();
    Document.Builder plan = Document.mapping().put("ApiStages", Document.sequence(stage));
    if (api.usagePlan().isPresent()) {
      Api.UsagePlan limits = api.usagePlan().get();
      plan.put(
          "Throttle",
          Document.mapping()
              .put("RateLimit", new Document.Numeric(limits.rate()))
              .put("BurstLimit", limits.burst()));
      if (limits.quota().isPresent()) {
        Api.Quota quota = limits.quota().get();
        plan.put(
            "Quota", Document.mapping().put("Limit", quota.limit()).put("Period", quota.period()));
      }
    }
    return plan;
  }

  private static Document tagged(String type, Document.Builder properties, Settings settings) {
    List<Document> tags = new ArrayList<>();
    new TreeMap<>(settings.tags())
        .forEach(
            (key, value) ->
                tags.add(Document.mapping().put("Key", key).put("Value", value).build()));
    if (!tags.isEmpty()) {
      properties.put("Tags", Document.sequence(tags));
    }
    return resource(type, properties).build();
  }

  void output(String name, String description, Document value) {
    outputs.put(
        name, Document.mapping().put("Description", description).put("Value", value).build());
  }
}
