package io.deployless.deploy.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One method of one gateway path, as a template has it. */
record Endpoint(String method, String path, String function, String auth) {
  static final String PUBLIC = "public";

  private static final Pattern FUNCTION = Pattern.compile("functions/\\$\\{(\\w+)");
  private static final Pattern VARIABLE = Pattern.compile("\\{[^}+]*");
  private static final String ANY = "x-amazon-apigateway-any-method";

  /**
   * Those of an OpenAPI body or of SAM's {@code Api} events, keyed without the names of variables.
   * Open preflights, and HEAD where it only mirrors GET, are left out as noise.
   */
  static Map<String, Endpoint> of(StackTemplate template) {
    Map<String, Endpoint> found = new TreeMap<>();
    Stream.concat(ofBody(template.api().at("DefinitionBody")).stream(), ofEvents(template).stream())
        .filter(endpoint -> !(endpoint.method.equals("OPTIONS") && endpoint.auth.equals(PUBLIC)))
        .forEach(endpoint -> found.put(endpoint.key(endpoint.method), endpoint));
    found
        .values()
        .removeIf(
            endpoint ->
                endpoint.method.equals("HEAD")
                    && new Endpoint("GET", endpoint.path, endpoint.function, endpoint.auth)
                        .equals(found.get(endpoint.key("GET"))));
    return found;
  }

  private String key(String verb) {
    String bare =
        path.length() > 1 && path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    return VARIABLE.matcher(bare).replaceAll("{") + " " + verb;
  }

  private static List<Endpoint> ofBody(Node body) {
    List<Endpoint> found = new ArrayList<>();
    Node schemes = body.at("components", "securitySchemes");
    body.at("paths")
        .entries()
        .forEach(
            (path, item) ->
                item.entries()
                    .forEach(
                        (method, operation) -> {
                          Matcher function =
                              FUNCTION.matcher(
                                  operation.at("x-amazon-apigateway-integration", "uri").brief());
                          if (function.find()) {
                            Set<String> auth = new TreeSet<>();
                            for (Node requirement : operation.at("security").items()) {
                              requirement
                                  .entries()
                                  .forEach(
                                      (name, scopes) ->
                                          auth.add(scheme(schemes.at(name)) + scopes(scopes)));
                            }
                            String verb =
                                method.equals(ANY) ? "ANY" : method.toUpperCase(Locale.ROOT);
                            found.add(new Endpoint(verb, path, function.group(1), label(auth)));
                          }
                        }));
    return found;
  }

  private static String scheme(Node scheme) {
    return switch (scheme
        .at("x-amazon-apigateway-authtype")
        .text()
        .orElse("")
        .toLowerCase(Locale.ROOT)) {
      case "" -> "api_key";
      case "awssigv4" -> "iam";
      case "cognito_user_pools" -> "cognito";
      default -> "lambda";
    };
  }

  private static List<Endpoint> ofEvents(StackTemplate template) {
    List<Endpoint> found = new ArrayList<>();
    for (StackResource function : template.functions()) {
      for (Node event : function.properties().at("Events").entries().values()) {
        if (event.at("Type").is("Api")) {
          Node properties = event.at("Properties");
          found.add(
              new Endpoint(
                  properties.at("Method").brief().toUpperCase(Locale.ROOT),
                  properties.at("Path").brief(),
                  function.logicalId(),
                  eventAuth(properties.at("Auth"), template.api().at("Auth"))));
        }
      }
    }
    return found;
  }

  private static String eventAuth(Node own, Node global) {
    Set<String> auth = new TreeSet<>();
    String name = own.at("Authorizer").or(global.at("DefaultAuthorizer")).text().orElse("NONE");
    Node authorizer = global.at("Authorizers", name);
    if (name.equals("AWS_IAM")) {
      auth.add("iam");
    } else if (authorizer.at("UserPoolArn").isPresent()) {
      auth.add(
          "cognito"
              + scopes(own.at("AuthorizationScopes").or(authorizer.at("AuthorizationScopes"))));
    } else if (!name.equals("NONE")) {
      auth.add("lambda");
    }
    if (own.at("ApiKeyRequired").or(global.at("ApiKeyRequired")).is("true")) {
      auth.add("api_key");
    }
    return label(auth);
  }

  private static String scopes(Node scopes) {
    return scopes.items().isEmpty() ? "" : scopes.brief();
  }

  private static String label(Set<String> auth) {
    return auth.isEmpty() ? PUBLIC : String.join(" + ", auth);
  }
}
