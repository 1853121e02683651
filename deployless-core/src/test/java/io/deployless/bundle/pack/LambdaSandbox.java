package io.deployless.bundle.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.deployless.bundle.Folders;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Zips laid out as on Lambda, and called through the real runtime client. */
record LambdaSandbox(Path folder) {
  private static final List<String> CLIENT =
      List.of("awslambdaric", "runtime_client", "simplejson", "snapshot_restore_py");

  static LambdaSandbox unpack(Path folder, Path function, Collection<Path> layers)
      throws IOException {
    unzip(function, folder.resolve("var/task"));
    for (Path layer : layers) {
      unzip(layer, folder.resolve("opt"));
    }
    Path runtime = Files.createDirectories(folder.resolve("var/runtime"));
    Path lib = Folders.list(PythonTools.python().getParent().resolveSibling("lib")).get(0);
    for (Path file : Folders.list(lib.resolve("site-packages"))) {
      if (CLIENT.contains(file.getFileName().toString().replaceFirst("\\.(cpython|py).*", ""))) {
        Path copy = runtime.resolve(file.getFileName());
        if (Files.isDirectory(file)) {
          new TestProject(copy).copy(file);
        } else {
          Files.copy(file, copy);
        }
      }
    }
    return new LambdaSandbox(folder);
  }

  /** The entries of a zip, in its order. */
  static List<ZipArchiveEntry> entries(Path zip) throws IOException {
    try (ZipFile file = ZipFile.builder().setPath(zip).get()) {
      return Collections.list(file.getEntriesInPhysicalOrder());
    }
  }

  static void unzip(Path zip, Path into) throws IOException {
    try (ZipFile file = ZipFile.builder().setPath(zip).get()) {
      for (ZipArchiveEntry entry : Collections.list(file.getEntries())) {
        Path place = into.resolve(entry.getName());
        Files.createDirectories(place.getParent());
        Files.copy(file.getInputStream(entry), place);
        boolean program = (entry.getUnixMode() & 1) != 0;
        Files.setPosixFilePermissions(
            place, PosixFilePermissions.fromString(program ? "r-xr-xr-x" : "r--r--r--"));
      }
    }
  }

  /** Starts the function and returns its result for one event. */
  JsonNode invoke(String event) throws Exception {
    CompletableFuture<String> result = new CompletableFuture<>();
    AtomicBoolean delivered = new AtomicBoolean();
    HttpServer api = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    api.createContext(
        "/2018-06-01/runtime/",
        exchange -> {
          if (exchange.getRequestMethod().equals("POST")) {
            result.complete(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(202, -1);
          } else if (!delivered.getAndSet(true)) {
            deliver(event, exchange);
          }
        });
    api.start();
    Path log = folder.resolve("log");
    Process process =
        client(api.getAddress().getPort())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      CompletableFuture.anyOf(result, process.onExit()).get(5, TimeUnit.MINUTES);
      assertThat(result).as(Files.readString(log)).isDone();
      return new ObjectMapper().readTree(result.get());
    } finally {
      process.destroyForcibly().waitFor();
      api.stop(0);
    }
  }

  /** No site-packages, and no bytecode written even where the tests run as root. */
  private ProcessBuilder client(int port) {
    ProcessBuilder builder =
        new ProcessBuilder(
                PythonTools.python().toString(),
                "-S",
                "-B",
                "-m",
                "awslambdaric",
                "bootstrap.handler")
            .directory(folder.resolve("var/task").toFile());
    builder.environment().keySet().retainAll(Set.of("LD_LIBRARY_PATH"));
    builder.environment().put("AWS_LAMBDA_RUNTIME_API", "127.0.0.1:" + port);
    builder
        .environment()
        .put("PYTHONPATH", folder.resolve("opt/python") + ":" + folder.resolve("var/runtime"));
    return builder;
  }

  private static void deliver(String event, HttpExchange exchange) throws IOException {
    Map.of(
            "Lambda-Runtime-Aws-Request-Id", "1",
            "Lambda-Runtime-Deadline-Ms", String.valueOf(System.currentTimeMillis() + 300_000),
            "Lambda-Runtime-Invoked-Function-Arn",
                "arn:aws:lambda:us-east-1:123456789012:function:test",
            "Content-Type", "application/json")
        .forEach(exchange.getResponseHeaders()::add);
    byte[] body = event.getBytes(UTF_8);
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
