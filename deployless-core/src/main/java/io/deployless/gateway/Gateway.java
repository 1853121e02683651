package io.deployless.gateway;

import io.deployless.diagnostic.Diagnostics;
import io.deployless.model.Project;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The operations of the REST API, and the way in which API Gateway chooses among them. */
public final class Gateway {
  /** The operation that takes a request, and its path parameters, still percent-encoded. */
  public record Match(Operation operation, Map<String, String> parameters) {}

  private final List<Operation> operations;
  private final PathTree<Operation> tree = new PathTree<>();

  /** A gateway with exactly these operations. */
  public Gateway(List<Operation> operations) {
    this.operations = List.copyOf(operations);
    for (Operation operation : operations) {
      tree.add(Shape.ofPath(operation.path()), operation);
    }
  }

  /** Checks the {@code api} settings and compiles the app's routes. With no app, it is empty. */
  public static Gateway compile(Project project, Diagnostics diagnostics) {
    new ApiChecks(project.settings(), diagnostics).run();
    if (project.app().isEmpty()) {
      return new Gateway(List.of());
    }
    Resources resources = new Resources(project, project.app().get(), diagnostics);
    new RouteChecks(project, diagnostics).run();
    return new Gateway(resources.operations());
  }

  /** Those of one path are together, in a fixed order. */
  public List<Operation> operations() {
    return operations;
  }

  /**
   * Chooses as API Gateway does: by path and method together, from the left, a literal before a
   * variable. Segments are compared without decoding, and empty ones are ignored.
   *
   * @param rawPath as sent, without the stage and the query
   */
  public Optional<Match> match(String method, String rawPath) {
    List<String> segments = Shape.split(rawPath);
    for (List<Operation> resource : tree.matching(segments)) {
      Optional<Operation> found = find(resource, method).or(() -> find(resource, Operation.ANY));
      if (found.isPresent()) {
        return Optional.of(new Match(found.get(), Shape.ofPath(found.get().path()).bind(segments)));
      }
    }
    return Optional.empty();
  }

  private static Optional<Operation> find(List<Operation> resource, String method) {
    return resource.stream().filter(operation -> operation.method().equals(method)).findFirst();
  }
}
