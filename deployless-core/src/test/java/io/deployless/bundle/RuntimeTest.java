package io.deployless.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.testing.PythonTools;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the Python tests of the runtime that goes into bundles. */
class RuntimeTest {
  @Test
  void passesItsPythonTests() {
    Path tests = PythonTools.resource("runtime");
    String runtime = PythonTools.resource("io/deployless/bundle/runtime").toString();

    String report =
        PythonTools.run(
                tests,
                Map.of("PYTHONPATH", runtime, "PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1"),
                List.of(PythonTools.python(), "-m", "pytest", "-q", "-p", "no:cacheprovider"))
            .succeeded();

    assertThat(report).contains(" passed").doesNotContain("skipped");
  }
}
