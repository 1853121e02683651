package io.deployless.local;

import static io.deployless.local.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deployless.ServeRequest;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartAndStopTest {
  @TempDir Path root;

  /** Serves a folder in a JVM of its own, and prints the address. */
  public static void main(String[] arguments) throws IOException {
    try (Served served = new Served(Path.of(arguments[0]), Served.REQUEST, Map.of())) {
      System.out.println(served.url());
      System.in.readAllBytes();
    }
  }

  @Test
  void installsWhatTheExampleNeedsAndStoresAUser(@TempDir Path cache) throws Exception {
    new TestProject(root).copy(Path.of("../deployless-it/example"));
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("DEPLOYLESS_CACHE_DIR", cache.toString());
    environment.merge(
        "PATH", PythonTools.python().getParent().toString(), (old, uv) -> uv + ":" + old);
    String user = "{\"id\": \"ann\", \"name\": \"Ann\", \"password\": \"correct horse\"}";
    List<ProcessHandle> before = ProcessHandle.current().descendants().toList();

    try (Served example = new Served(root, ServeRequest.defaults().withPort(0), environment)) {
      example.ok("POST /users " + user, "Content-Type", "application/json");

      assertThat(Served.json(example.ok("GET /users/ann")).get("name").asText()).isEqualTo("Ann");
    }
    eventually(() -> before.containsAll(ProcessHandle.current().descendants().toList()));
  }

  @Test
  void leavesNoProcessWhenItIsKilled(@TempDir Path temporary) throws Exception {
    Served.shop(root);
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-Dpython.tools=" + System.getProperty("python.tools"),
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                root.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      String url = jvm.inputReader().readLine() + "/echo/spawn";
      String spawned =
          Served.send("GET", url, new byte[0], HttpResponse.BodyHandlers.ofString()).body();
      List<ProcessHandle> started = jvm.descendants().toList();
      assertThat(started)
          .map(ProcessHandle::pid)
          .contains(Long.valueOf(spawned))
          .hasSizeGreaterThan(2);

      jvm.destroyForcibly();

      // One that has ended but has not been collected yet has no command.
      eventually(() -> started.stream().allMatch(process -> process.info().command().isEmpty()));
    } finally {
      jvm.destroyForcibly();
    }
  }

  @Test
  void saysWhyItCannotStart() throws IOException {
    Served.shop(root);
    int port;
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      port = taken.getLocalPort();
      assertRefused(Served.REQUEST.withPort(port), "port " + port + " cannot be used");
    }
    assertRefused(Served.REQUEST.withPort(70_000), "70000 is not a port");
    assertRefused(Served.REQUEST.withPython("no/python"), "no/python cannot be run");
    new TestProject(root).write("app/features/slow/routes.py", "def (");
    assertRefused(Served.REQUEST, "E34");
  }

  private void assertRefused(ServeRequest request, String reason) {
    assertThatThrownBy(() -> new Served(root, request, Map.of()).close())
        .isInstanceOf(DeploylessException.class)
        .hasMessageContaining(reason);
  }
}
