package example;

import io.deployless.BuildRequest;
import io.deployless.BuildResult;
import io.deployless.Deployless;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.model.Route;
import java.nio.file.Path;

/** Builds the project in a folder, and lists its routes. */
public final class ListRoutes {
  public static void main(String[] arguments) {
    try {
      BuildResult result =
          Deployless.at(Path.of(arguments[0])).withStage("prod").build(BuildRequest.defaults());
      for (Route route : result.project().routes()) {
        System.out.println(route.rule() + " -> " + route.function());
      }
    } catch (DeploylessException e) {
      e.diagnostics().forEach(System.err::println);
      System.exit(1);
    }
  }
}
