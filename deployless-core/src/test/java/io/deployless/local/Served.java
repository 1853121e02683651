package io.deployless.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deployless.Deployless;
import io.deployless.LocalServer;
import io.deployless.ServeRequest;
import io.deployless.progress.ProgressEvent;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** A project that is being served, with what it has logged. */
final class Served implements AutoCloseable {
  /** Any free port, and the tests' Python, which has Flask, FastAPI and moto. */
  static final ServeRequest REQUEST =
      ServeRequest.defaults().withPort(0).withPython(PythonTools.python().toString());

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final List<String> log = new CopyOnWriteArrayList<>();
  private final LocalServer server;

  Served(Path root, ServeRequest request, Map<String, String> environment) {
    Deployless project =
        Deployless.at(root).withEnvironment(environment).withProgress(this::record);
    server = LocalServer.start(project, request);
  }

  static TestProject shop(Path root) throws IOException {
    return new TestProject(root).unpack(Files.readString(PythonTools.resource("serve/shop.txt")));
  }

  /** Waits for something that another process brings about. */
  static void eventually(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.call()) {
      assertThat(System.nanoTime() - deadline).as("time past the deadline").isNegative();
      Thread.sleep(50);
    }
  }

  static JsonNode json(String text) {
    return Json.parse(text).orElseThrow(() -> new AssertionError(text));
  }

  URI url() {
    return server.url();
  }

  /** The body of a response that has to be a success. */
  String ok(String request, String... headers) throws Exception {
    HttpResponse<String> response = send(request, headers);
    assertThat(response.statusCode()).as("%s%n%s", response.body(), log).isBetween(200, 299);
    return response.body();
  }

  /** Sends a request written as {@code METHOD /path body}. */
  HttpResponse<String> send(String request, String... headers) throws Exception {
    String[] words = request.split(" ", 3);
    byte[] body = words.length > 2 ? words[2].getBytes(StandardCharsets.UTF_8) : new byte[0];
    return send(words[0], url() + words[1], body, HttpResponse.BodyHandlers.ofString(), headers);
  }

  static <T> HttpResponse<T> send(
      String method, String url, byte[] body, HttpResponse.BodyHandler<T> as, String... headers)
      throws Exception {
    HttpRequest.Builder builder =
        HttpRequest.newBuilder(URI.create(url))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    return CLIENT.send((headers.length == 0 ? builder : builder.headers(headers)).build(), as);
  }

  void awaitLog(String part) throws Exception {
    try {
      eventually(() -> log.stream().anyMatch(line -> line.contains(part)));
    } catch (AssertionError e) {
      throw new AssertionError(part + " is not in\n" + String.join("\n", log), e);
    }
  }

  @Override
  public void close() {
    server.close();
  }

  private void record(ProgressEvent event) {
    if (event instanceof ProgressEvent.Status status) {
      log.add(status.message());
    } else if (event instanceof ProgressEvent.Output output) {
      log.add("[" + output.source() + "] " + output.line());
    } else if (event instanceof ProgressEvent.Reported reported) {
      log.add(reported.diagnostic().toString());
    }
  }
}
