package io.deployless.deploy.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Failures;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.diagnostic.Span;
import io.deployless.progress.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.lambda.model.InvokeResponse;
import software.amazon.awssdk.services.lambda.model.LogType;

/** One call to a deployed function. */
public final class Invocation {
  private final String event;

  /**
   * Reads the event, or fails with E60.
   *
   * @param payload JSON, or {@code @} and the path of a file of JSON
   */
  public Invocation(Path root, String payload) {
    // The diagnostics do not quote the event, which may hold a token.
    Span option = Span.ofFile("-Ddeployless.payload");
    try {
      event =
          payload.startsWith("@") ? Files.readString(root.resolve(payload.substring(1))) : payload;
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readValue(event, Object.class);
    } catch (JsonProcessingException e) {
      String where =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw new DeploylessException(
          Code.E60,
          option,
          "the payload is not valid JSON" + where,
          "quote it for the shell, or pass a file as @event.json");
    } catch (IOException | InvalidPathException e) {
      throw new DeploylessException(
          Code.E60,
          option,
          "the file " + payload.substring(1) + " cannot be read as UTF-8",
          "give its path from the project's folder");
    }
  }

  /** Prints the end of the function's log and its reply, and returns the reply. */
  public String send(Aws aws, DeployedFunction function, Progress progress) {
    InvokeResponse response =
        aws.lambda()
            .invoke(
                call ->
                    call.functionName(function.name())
                        .qualifier(function.alias().orElse(null))
                        .logType(LogType.TAIL)
                        .payload(SdkBytes.fromUtf8String(event)));
    if (response.logResult() != null) {
      String log = new String(Base64.getMimeDecoder().decode(response.logResult()), UTF_8);
      aws.redactor()
          .clean(log)
          .lines()
          .forEach(line -> progress.output(function.logicalId(), line));
    }
    String reply =
        response.payload() == null ? "" : new String(response.payload().asByteArray(), UTF_8);
    if (response.functionError() != null) {
      throw new DeploylessException(
          Code.E68,
          Failures.PROJECT,
          function.logicalId() + " failed: " + aws.redactor().clean(reply),
          "see its log above, or more of it with deployless:logs -Ddeployless.function="
              + function.logicalId());
    }
    progress.status(aws.redactor().clean(reply));
    return reply;
  }
}
