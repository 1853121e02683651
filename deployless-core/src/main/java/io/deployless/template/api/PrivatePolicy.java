package io.deployless.template.api;

import io.deployless.gateway.Gateway;
import io.deployless.gateway.Operation;
import io.deployless.model.Authorizer;
import io.deployless.model.Document;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The resource policy that confines a private API to its VPC endpoints. */
final class PrivatePolicy {
  private static final String EVERYTHING = "execute-api:/*";

  private PrivatePolicy() {}

  static Document of(Settings settings, Gateway gateway) {
    Document endpoints = Document.texts(settings.api().vpcEndpointIds());
    Document.Builder elsewhere =
        Document.mapping()
            .put("StringNotEquals", Document.mapping().put("aws:SourceVpce", endpoints));
    List<Document> statements = new ArrayList<>();
    statements.add(statement("Deny", List.of(EVERYTHING)).put("Condition", elsewhere).build());
    Collection<String> allowed = allowed(settings.stage(), gateway.operations());
    if (!allowed.isEmpty()) {
      statements.add(statement("Allow", allowed).build());
    }
    return Document.mapping()
        .put("Version", "2012-10-17")
        .put("Statement", Document.sequence(statements))
        .build();
  }

  /**
   * An Allow here counts as much as one from IAM or from a Lambda authorizer, and so would let in
   * callers that those leave out. It goes only to the operations that have neither.
   */
  private static Collection<String> allowed(String stage, List<Operation> operations) {
    if (operations.stream().noneMatch(PrivatePolicy::hasOwnPolicy)) {
      return List.of(EVERYTHING);
    }
    boolean optionsAreOpen =
        operations.stream()
            .noneMatch(
                operation -> operation.method().equals("OPTIONS") && hasOwnPolicy(operation));
    Set<String> allowed = new TreeSet<>();
    for (Operation operation : operations) {
      if (!hasOwnPolicy(operation)) {
        String method = operation.method().equals(Operation.ANY) ? "*" : operation.method();
        String path =
            optionsAreOpen && method.equals("OPTIONS")
                ? "/*"
                : operation.path().replaceAll("\\{[^}]*}", "*");
        allowed.add("execute-api:/" + stage + "/" + method + path);
      }
    }
    return allowed;
  }

  private static boolean hasOwnPolicy(Operation operation) {
    return operation
        .auth()
        .authorizer()
        .filter(authorizer -> !(authorizer instanceof Authorizer.Cognito))
        .isPresent();
  }

  private static Document.Builder statement(String effect, Collection<String> resources) {
    return Document.mapping()
        .put("Effect", effect)
        .put("Principal", "*")
        .put("Action", "execute-api:Invoke")
        .put("Resource", Document.texts(resources));
  }
}
