package io.deployless.template.api;

import static io.deployless.template.api.Intrinsics.ref;
import static io.deployless.template.api.Intrinsics.sub;
import static io.deployless.template.api.Intrinsics.verbatim;

import io.deployless.gateway.Gateway;
import io.deployless.gateway.Operation;
import io.deployless.model.Api;
import io.deployless.model.Auth;
import io.deployless.model.Authorizer;
import io.deployless.model.Document;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The API's OpenAPI definition. Settings that also exist as properties are repeated in it, because
 * only a change to the body makes SAM deploy the stage again.
 */
final class OpenApiBody {
  static final String VERSION = "3.0.1";

  private static final String API_KEY = "api_key";
  private static final Document EMPTY = Document.mapping().build();

  private OpenApiBody() {}

  static Document of(Project project, Gateway gateway) {
    Api api = project.settings().api();
    Document.Builder body =
        Document.mapping()
            .put("openapi", VERSION)
            .put(
                "info",
                Document.mapping().put("title", ref("AWS::StackName")).put("version", "1.0"))
            .put("paths", paths(project, gateway));
    Map<String, Document> schemes = schemes(gateway);
    if (!schemes.isEmpty()) {
      body.put(
          "components",
          Document.mapping().put("securitySchemes", Document.mapping().putAll(schemes)));
    }
    body.put("x-amazon-apigateway-binary-media-types", Document.texts(binaryTypes(api)));
    api.minimumCompressionSize()
        .ifPresent(size -> body.put("x-amazon-apigateway-minimum-compression-size", size));
    api.cors().ifPresent(cors -> body.put("x-amazon-apigateway-gateway-responses", errors(cors)));
    if (api.endpointType() == Api.EndpointType.PRIVATE) {
      body.put("x-amazon-apigateway-policy", PrivatePolicy.of(project.settings(), gateway));
    }
    return body.build();
  }

  /** The gateway decodes a response by the request's first Accept type, which can be anything. */
  static List<String> binaryTypes(Api api) {
    Set<String> types = new LinkedHashSet<>();
    api.binaryMediaTypes().forEach(type -> types.add(type.replace("~1", "/")));
    types.add("*/*");
    return List.copyOf(types);
  }

  private static Document.Builder paths(Project project, Gateway gateway) {
    Map<String, Document> integrations = new HashMap<>();
    for (Lambda lambda : project.lambdas()) {
      integrations.put(lambda.logicalId(), integration(lambda, project.settings().api()));
    }
    Map<String, Document.Builder> items = new LinkedHashMap<>();
    for (Operation operation : gateway.operations()) {
      Document.Builder method = Document.mapping();
      if (!operation.auth().equals(Auth.NONE)) {
        method.put("security", security(operation.auth()));
      }
      method
          .put(
              "x-amazon-apigateway-integration",
              Objects.requireNonNull(integrations.get(operation.function()), operation.function()))
          .put("responses", EMPTY);
      String key =
          operation.method().equals(Operation.ANY)
              ? "x-amazon-apigateway-any-method"
              : operation.method().toLowerCase(Locale.ROOT);
      items.computeIfAbsent(operation.path(), OpenApiBody::pathItem).put(key, method);
    }
    Document.Builder paths = Document.mapping();
    items.forEach(paths::put);
    return paths;
  }

  private static Document.Builder pathItem(String path) {
    List<Document> parameters = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      if (segment.startsWith("{")) {
        parameters.add(
            Document.mapping()
                .put("name", segment.substring(1, segment.length() - 1).replace("+", ""))
                .put("in", "path")
                .put("required", true)
                .put("schema", Document.mapping().put("type", "string"))
                .build());
      }
    }
    Document.Builder item = Document.mapping();
    return parameters.isEmpty() ? item : item.put("parameters", Document.sequence(parameters));
  }

  /** It has no credentials, so that IAM callers need no permission on the function itself. */
  private static Document integration(Lambda lambda, Api api) {
    String attribute = lambda.options().hasAlias() ? ".Alias}" : ".Arn}";
    Document.Builder integration =
        Document.mapping()
            .put("type", "aws_proxy")
            .put("httpMethod", "POST")
            .put("uri", invocationUri("${" + lambda.logicalId() + attribute));
    api.integrationTimeout()
        .ifPresent(seconds -> integration.put("timeoutInMillis", seconds * 1000L));
    return integration.build();
  }

  private static Document invocationUri(String function) {
    return sub(
        "arn:${AWS::Partition}:apigateway:${AWS::Region}:lambda:path/2015-03-31/functions/"
            + function
            + "/invocations");
  }

  /** Unlike OpenAPI at large, API Gateway demands every entry of this list. */
  private static Document security(Auth auth) {
    List<Document> demands = new ArrayList<>();
    if (auth.authorizer().isPresent()) {
      Authorizer authorizer = auth.authorizer().get();
      List<String> scopes =
          authorizer instanceof Authorizer.Cognito cognito ? cognito.scopes() : List.of();
      demands.add(Document.mapping().put(name(authorizer), Document.texts(scopes)).build());
    }
    if (auth.apiKey()) {
      demands.add(Document.mapping().put(API_KEY, Document.sequence()).build());
    }
    return Document.sequence(demands);
  }

  private static Map<String, Document> schemes(Gateway gateway) {
    Map<String, Document> schemes = new TreeMap<>();
    for (Operation operation : gateway.operations()) {
      Auth auth = operation.auth();
      auth.authorizer().ifPresent(used -> schemes.computeIfAbsent(name(used), key -> scheme(used)));
      if (auth.apiKey()) {
        schemes.computeIfAbsent(API_KEY, key -> header("x-api-key").build());
      }
    }
    return schemes;
  }

  private static String name(Authorizer authorizer) {
    if (authorizer instanceof Authorizer.Cognito cognito) {
      return cognito.name();
    }
    return authorizer instanceof Authorizer.Custom custom ? custom.name() : "AWS_IAM";
  }

  private static Document scheme(Authorizer authorizer) {
    if (authorizer instanceof Authorizer.Cognito cognito) {
      return header("Authorization")
          .put("x-amazon-apigateway-authtype", "cognito_user_pools")
          .put(
              "x-amazon-apigateway-authorizer",
              Document.mapping()
                  .put("type", "cognito_user_pools")
                  .put("providerARNs", Document.texts(List.of(cognito.userPoolArn()))))
          .build();
    }
    if (authorizer instanceof Authorizer.Custom custom) {
      return header(custom.header())
          .put("x-amazon-apigateway-authtype", "custom")
          .put(
              "x-amazon-apigateway-authorizer",
              Document.mapping()
                  .put("type", "token")
                  .put("authorizerUri", invocationUri(verbatim(custom.functionArn())))
                  .put("authorizerResultTtlInSeconds", custom.ttl()))
          .build();
    }
    return header("Authorization").put("x-amazon-apigateway-authtype", "awsSigv4").build();
  }

  private static Document.Builder header(String name) {
    return Document.mapping().put("type", "apiKey").put("name", name).put("in", "header");
  }

  /**
   * The gateway's own errors bypass the app, and cannot choose among origins: they get the first.
   */
  private static Document.Builder errors(Api.Cors cors) {
    String prefix = "gatewayresponse.header.Access-Control-Allow-";
    Document.Builder headers = Document.mapping();
    if (!cors.origins().isEmpty()) {
      String origin = cors.origins().contains("*") ? "*" : cors.origins().get(0);
      headers.put(prefix + "Origin", "'" + origin + "'");
    }
    if (cors.credentials()) {
      headers.put(prefix + "Credentials", "'true'");
    }
    Document response = Document.mapping().put("responseParameters", headers).build();
    return Document.mapping().put("DEFAULT_4XX", response).put("DEFAULT_5XX", response);
  }
}
