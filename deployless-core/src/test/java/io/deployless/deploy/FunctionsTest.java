package io.deployless.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.Deployless;
import io.deployless.Deployment;
import io.deployless.InvokeRequest;
import io.deployless.LogsRequest;
import io.deployless.deploy.ScriptedAws.Fault;
import io.deployless.deploy.ScriptedAws.Raw;
import io.deployless.diagnostic.Code;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.cloudformation.model.ListStackResourcesResponse;
import software.amazon.awssdk.services.cloudformation.model.StackResourceSummary;
import software.amazon.awssdk.services.cloudwatchlogs.model.FilterLogEventsResponse;
import software.amazon.awssdk.services.cloudwatchlogs.model.FilteredLogEvent;

/** The logs and invoke goals. */
class FunctionsTest extends OnScript {
  private static final InvokeRequest SWEEP = InvokeRequest.defaults().withFunction("sweep_old");

  @BeforeEach
  void twoFunctions() {
    notes.declare("@dpl.cron(schedule='rate(1 hour)')\ndef sweep_old(event, context): pass");
    deployedAsItIs();
    aws.on(
        "ListStackResources",
        ListStackResourcesResponse.builder()
            .stackResourceSummaries(
                resource("NotesFunction", "notes-1"),
                resource("NotesFunctionLogGroup", "/logs/notes"),
                resource("SweepOldFunction", "sweep-1"))
            .build());
  }

  private static StackResourceSummary resource(String logicalId, String physicalId) {
    return StackResourceSummary.builder()
        .logicalResourceId(logicalId)
        .physicalResourceId(physicalId)
        .build();
  }

  /** Events whose messages are their seconds after a time. */
  private static FilterLogEventsResponse.Builder page(long start, int... seconds) {
    return FilterLogEventsResponse.builder()
        .events(
            IntStream.of(seconds)
                .mapToObj(
                    second ->
                        FilteredLogEvent.builder()
                            .eventId("e" + second)
                            .timestamp(start + second * 1000L)
                            .message("at " + second + "\n")
                            .build())
                .toList());
  }

  private List<String> shown() {
    return notes
        .output()
        .lines()
        .filter(line -> line.contains("Z at "))
        .map(line -> line.replaceAll(".*Z at ", ""))
        .toList();
  }

  @Test
  void theLogsOfAllFunctionsAreMergedByTime() {
    aws.on("FilterLogEvents", page(0, 1, 4).build(), page(0, 2, 3).build());

    notes.dev().logs(LogsRequest.defaults().withSince("1970-01-01T01:00:01+01:00"));

    assertThat(shown()).containsExactly("1", "2", "3", "4");
    assertThat(aws.requests("FilterLogEvents"))
        .extracting(
            request ->
                request.parameters().get("logGroupName")
                    + " "
                    + request.parameters().get("startTime"))
        .containsExactlyInAnyOrder("/logs/notes 1000", "/aws/lambda/sweep-1 1000");
  }

  @Test
  void followingShowsEachEventOnceEvenIfItIsLate() {
    long soon = Instant.now().plus(Duration.ofHours(1)).toEpochMilli();
    aws.on(
        "FilterLogEvents",
        page(soon).nextToken("a").build(),
        page(soon, 1, 3).build(),
        page(soon, 1, 2, 3, 4).build());
    Deployless user =
        notes
            .deployless()
            .withProgress(
                event -> {
                  notes.print(event);
                  if (shown().contains("4")) {
                    Thread.currentThread().interrupt();
                  }
                });

    Deployment.of(user, notes.request())
        .logs(LogsRequest.defaults().withFunction("notes").withFollow(true));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(shown()).containsExactly("1", "3", "2", "4");
  }

  @Test
  void invokeSendsThePayloadAndShowsLogAndReply() {
    String log = Base64.getEncoder().encodeToString("START\nswept \u001b[2J\n".getBytes(UTF_8));
    aws.on("POST", new Raw(200, Map.of("X-Amz-Log-Result", log), "{\"swept\": 3}"));
    notes.project.write("event.json", "{\"größe\": 1}");

    assertThat(notes.dev().invoke(SWEEP.withPayload("@event.json"))).isEqualTo("{\"swept\": 3}");

    assertThat(aws.requests("POST"))
        .singleElement()
        .satisfies(
            request -> {
              assertThat(request.parameters().get("path"))
                  .isEqualTo("/2015-03-31/functions/sweep-1/invocations");
              assertThat(request.body()).isEqualTo("{\"größe\": 1}");
            });
    assertThat(notes.output()).contains("[SweepOldFunction] swept ?[2J");
  }

  @Test
  void aFailedCallFailsTheGoalAndIsNeverRepeated() {
    aws.on(
        "POST",
        new Raw(200, Map.of("X-Amz-Function-Error", "Unhandled"), "{\"errorType\": \"KeyError\"}"),
        new Fault(500, "ServiceException", "Oops"));

    assertThat(notes.refused(Code.E68, () -> notes.dev().invoke(SWEEP))).contains("KeyError");
    notes.refused(Code.E62, () -> notes.dev().invoke(SWEEP));

    assertThat(aws.requests("POST")).hasSize(2);
  }

  @Test
  void mistakesAreNamed() {
    assertThat(notes.refused(Code.E60, () -> notes.dev().invoke(InvokeRequest.defaults())))
        .contains("NotesFunction, SweepOldFunction");
    assertThat(
            notes.refused(Code.E60, () -> notes.dev().invoke(SWEEP.withFunction("NotsFunction"))))
        .contains("did you mean 'NotesFunction'?");
    for (String payload : List.of("{a: 1}", "{} {}", "", "@missing.json")) {
      notes.refused(Code.E60, () -> notes.dev().invoke(SWEEP.withPayload(payload)));
    }
    notes.refused(Code.E60, () -> notes.dev().logs(LogsRequest.defaults().withSince("yesterday")));
    aws.on("DescribeStacks", NO_STACK);
    notes.refused(Code.E63, () -> notes.dev().logs(LogsRequest.defaults()));
    assertThat(aws.operations()).doesNotContain("POST");
  }
}
