package io.deployless.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;

/** A moto server with the SAM transform. One serves all the tests of a JVM, and ends with it. */
public final class Moto {
  private static Process process;
  private static URI address;

  private Moto() {}

  /** The address of the server, whose account is empty after this call. */
  public static synchronized URI emptyAccount() {
    try {
      if (process == null) {
        start();
      }
      HttpRequest reset =
          HttpRequest.newBuilder(address.resolve("/moto-api/reset"))
              .POST(HttpRequest.BodyPublishers.noBody())
              .build();
      HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
      assertThat(client.send(reset, HttpResponse.BodyHandlers.discarding()).statusCode())
          .isEqualTo(200);
      return address;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static void start() throws IOException {
    Path errors = Files.createTempFile("moto", ".log");
    errors.toFile().deleteOnExit();
    ProcessBuilder builder =
        new ProcessBuilder(
                PythonTools.python().toString(),
                "-B",
                PythonTools.resource("scripts/moto_sam.py").toString(),
                "--port=0",
                "--until-eof")
            .redirectError(errors.toFile());
    // So that a certificate is issued for its DNS record, and never because a test is slow.
    builder.environment().put("MOTO_ACM_VALIDATION_WAIT", "3600");
    Process started = builder.start();
    String line = started.inputReader(UTF_8).readLine();
    assertThat(line).as("moto starts: %s", Files.readString(errors)).isNotNull();
    address = URI.create(line);
    process = started;
  }
}
