package io.deployless.discovery.fastapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.deployless.Deployless;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Diagnostic;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What would stop FastAPI's start-up is an error at the line that causes it. */
class FastApiMistakesTest {
  private static final String START =
      """
      from fastapi import APIRouter, FastAPI
      app, router = FastAPI(), APIRouter()
      def view(): pass
      """;

  private static final Map<String, String> MISTAKES =
      Map.of(
          "APIRouter(prefix='users')",
              "the prefix 'users' must start with '/' and must not end with one",
          "app.include_router(router, prefix='/v1/')",
              "the prefix '/v1/' must start with '/' and must not end with one",
          "router.include_router(router)", "a router cannot include itself",
          "import main; app.include_router(main)",
              "include_router() needs a router, not a value of type module",
          "app.get('/{id:integer}')(view)",
              "the path '/{id:integer}' uses the unknown convertor 'integer'",
          "app.get('/{id}/{id}')(view)", "the path '/{id}/{id}' has two variables named 'id'",
          "app.get('/', methods=['PUT'])(view)", "FastAPI's get() does not take 'methods'",
          "app.add_route('home', view)", "the path 'home' does not start with '/'",
          "app.mount('sub', FastAPI())", "the path 'sub' does not start with '/'");

  @TempDir Path root;

  static Set<String> mistakes() {
    return new TreeSet<>(MISTAKES.keySet());
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void isReportedWhereItIsMade(String mistake) {
    new TestProject(root)
        .write("deployless.yaml", "name: shop\n")
        .write("requirements.txt", "fastapi\n")
        .write("main.py", START + mistake + "\n");

    DeploylessException failure =
        catchThrowableOfType(
            DeploylessException.class, Deployless.at(root).withEnvironment(Map.of())::compile);

    assertThat(failure.diagnostics())
        .filteredOn(Diagnostic::isError)
        .map(error -> error.span().line() + " " + error.code() + " " + error.message())
        .containsExactly("4 E45 " + MISTAKES.get(mistake));
  }

  @Test
  void fastApiRaisesForEachOfThem() {
    List<Object> command =
        new ArrayList<>(
            List.of(
                PythonTools.python(),
                "-c",
                """
        import sys
        sys.modules["main"] = sys.modules["__main__"]
        for source in sys.argv[1:]:
            try:
                exec(source, {})
                print("accepted", source)
            except Exception:
                print("raised")
        """));
    mistakes().forEach(mistake -> command.add(START + mistake));

    assertThat(PythonTools.run(root, Map.of(), command).succeeded().lines())
        .hasSize(MISTAKES.size())
        .containsOnly("raised");
  }
}
