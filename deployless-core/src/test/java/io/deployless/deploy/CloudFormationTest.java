package io.deployless.deploy;

import static io.deployless.deploy.Notes.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static software.amazon.awssdk.services.cloudformation.model.StackStatus.CREATE_COMPLETE;
import static software.amazon.awssdk.services.cloudformation.model.StackStatus.REVIEW_IN_PROGRESS;
import static software.amazon.awssdk.services.cloudformation.model.StackStatus.ROLLBACK_COMPLETE;
import static software.amazon.awssdk.services.cloudformation.model.StackStatus.UPDATE_COMPLETE;
import static software.amazon.awssdk.services.cloudformation.model.StackStatus.UPDATE_IN_PROGRESS;
import static software.amazon.awssdk.services.cloudformation.model.StackStatus.UPDATE_ROLLBACK_COMPLETE;
import static software.amazon.awssdk.services.cloudformation.model.StackStatus.UPDATE_ROLLBACK_FAILED;

import io.deployless.Deployment;
import io.deployless.deploy.ScriptedAws.Fault;
import io.deployless.deploy.ScriptedAws.Raw;
import io.deployless.diagnostic.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.cloudformation.model.Change;
import software.amazon.awssdk.services.cloudformation.model.ChangeAction;
import software.amazon.awssdk.services.cloudformation.model.ChangeSetStatus;
import software.amazon.awssdk.services.cloudformation.model.CreateChangeSetResponse;
import software.amazon.awssdk.services.cloudformation.model.DeleteChangeSetResponse;
import software.amazon.awssdk.services.cloudformation.model.DeleteStackResponse;
import software.amazon.awssdk.services.cloudformation.model.DescribeChangeSetResponse;
import software.amazon.awssdk.services.cloudformation.model.DescribeStackEventsResponse;
import software.amazon.awssdk.services.cloudformation.model.ExecuteChangeSetResponse;
import software.amazon.awssdk.services.cloudformation.model.ListChangeSetsResponse;
import software.amazon.awssdk.services.cloudformation.model.ListStackResourcesResponse;
import software.amazon.awssdk.services.cloudformation.model.Replacement;
import software.amazon.awssdk.services.cloudformation.model.RequiresRecreation;
import software.amazon.awssdk.services.cloudformation.model.StackEvent;
import software.amazon.awssdk.services.cloudformation.model.StackStatus;
import software.amazon.awssdk.services.cloudwatchlogs.model.DescribeLogGroupsResponse;
import software.amazon.awssdk.services.ssm.model.DescribeParametersResponse;
import software.amazon.awssdk.services.ssm.model.GetParameterResponse;
import software.amazon.awssdk.services.ssm.model.ListTagsForResourceResponse;

/**
 * What CloudFormation does and moto does not: replacements, events, rollbacks, throttling, paging.
 */
class CloudFormationTest extends OnScript {
  private final List<StackEvent> history = new ArrayList<>();

  @BeforeEach
  void acceptChanges() {
    aws.on(
            "DescribeStackEvents",
            events("notes-dev CREATE_IN_PROGRESS", "notes-dev CREATE_COMPLETE"))
        .on(
            "DescribeTable",
            new Fault(400, "ResourceNotFoundException", "Requested resource not found"))
        .on("DescribeLogGroups", DescribeLogGroupsResponse.builder().build())
        .on(
            "CreateChangeSet",
            CreateChangeSetResponse.builder().id("change-set").stackId(STACK_ID).build())
        .on("DescribeChangeSet", changeSet().build())
        .on("ListChangeSets", ListChangeSetsResponse.builder().build())
        .on("DeleteChangeSet", DeleteChangeSetResponse.builder().build())
        .on("DeleteStack", DeleteStackResponse.builder().build())
        .on("ExecuteChangeSet", ExecuteChangeSetResponse.builder().build());
    when(
        "ExecuteChangeSet",
        UPDATE_COMPLETE,
        "notes-dev UPDATE_IN_PROGRESS",
        "notes-dev UPDATE_COMPLETE");
  }

  /** Adds events, each a logical ID, a status and a reason, and returns all, the newest first. */
  private DescribeStackEventsResponse events(String... lines) {
    for (String line : lines) {
      String[] words = line.split(" ", 3);
      history.add(
          0,
          StackEvent.builder()
              .eventId("e" + history.size())
              .stackId(STACK_ID)
              .stackName("notes-dev")
              .logicalResourceId(words[0])
              .resourceType(
                  words[0].equals("notes-dev")
                      ? "AWS::CloudFormation::Stack"
                      : "AWS::Lambda::Function")
              .resourceStatus(words[1])
              .resourceStatusReason(words.length > 2 ? words[2] : null)
              .build());
    }
    return DescribeStackEventsResponse.builder().stackEvents(history).build();
  }

  private void when(String operation, StackStatus status, String... lines) {
    aws.after(
        operation,
        () -> aws.on("DescribeStacks", stack(status)).on("DescribeStackEvents", events(lines)));
  }

  private static DescribeChangeSetResponse.Builder changeSet(Change... changes) {
    return DescribeChangeSetResponse.builder()
        .status(ChangeSetStatus.CREATE_COMPLETE)
        .changes(changes);
  }

  private static Change tableChange(
      Replacement replacement, String property, RequiresRecreation recreation) {
    return Change.builder()
        .resourceChange(
            change ->
                change
                    .action(ChangeAction.MODIFY)
                    .logicalResourceId("NotesTable")
                    .resourceType("AWS::DynamoDB::Table")
                    .replacement(replacement)
                    .details(
                        detail ->
                            detail.target(
                                target -> target.name(property).requiresRecreation(recreation))))
        .build();
  }

  private Map<String, String> sent(String operation) {
    assertThat(aws.requests(operation)).hasSize(1);
    return aws.requests(operation).get(0).parameters();
  }

  @Test
  void aReplacementOnTheChangeSetsSecondPageStopsTheDeploy() {
    Object[] replies = {
      changeSet().status(ChangeSetStatus.CREATE_IN_PROGRESS).build(),
      changeSet().nextToken("more").build(),
      changeSet(
              tableChange(Replacement.TRUE, "ImportSourceSpecification", RequiresRecreation.ALWAYS))
          .build()
    };
    aws.on("DescribeChangeSet", replies);

    assertThat(notes.refused(Code.W01, () -> notes.dev().deploy(PLAIN.withYes(true))))
        .contains(
            Notes.ROUTES + ":5:9",
            "would replace the table NotesTable, because of a change to ImportSourceSpecification");
    assertThat(aws.requests("DescribeChangeSet").get(2).parameters())
        .containsEntry("NextToken", "more");
    assertThat(aws.operations())
        .contains("DeleteChangeSet")
        .doesNotContain("ExecuteChangeSet", "DeleteStack");

    aws.on("DescribeChangeSet", replies);
    assertThat(notes.dev().deploy(Notes.allowing("NotesTable")).changed()).isTrue();
  }

  @Test
  void aPossibleReplacementStopsTheDeployUnlessItIsOnlyANewIndex() {
    aws.on(
        "DescribeChangeSet",
        changeSet(
                tableChange(Replacement.CONDITIONAL, "KeySchema", RequiresRecreation.CONDITIONALLY))
            .build());
    assertThat(notes.refused(Code.W01, () -> notes.dev().deploy(PLAIN))).contains("may replace");

    aws.on(
        "DescribeChangeSet",
        changeSet(
                tableChange(
                    Replacement.CONDITIONAL,
                    "AttributeDefinitions",
                    RequiresRecreation.CONDITIONALLY))
            .build());
    notes.declare(
        "table = dpl.DynamoDB('notes', pk='id', gsi=[{'name': 'ByOwner', 'pk': 'owner'}])");
    assertThat(notes.dev().deploy(PLAIN).changed()).isTrue();
  }

  @Test
  void aRollbackNamesTheFirstFailureWithoutItsSecret() {
    notes.settings("env_file: .env").project.write(".env", "SECRET_TOKEN=newer-value");
    aws.on("DescribeParameters", DescribeParametersResponse.builder().build())
        .on(
            "GetParameter",
            GetParameterResponse.builder()
                .parameter(found -> found.type("String").value("stored-value").version(3L))
                .build())
        .on("ListTagsForResource", ListTagsForResourceResponse.builder().build());
    when(
        "ExecuteChangeSet",
        UPDATE_ROLLBACK_COMPLETE,
        "notes-dev UPDATE_IN_PROGRESS",
        "OtherFunction UPDATE_FAILED Resource update cancelled",
        "NotesFunction UPDATE_FAILED Value 'stored-value' is not allowed",
        "notes-dev UPDATE_ROLLBACK_IN_PROGRESS The following resource(s) failed to update: [NotesFunction]",
        "notes-dev UPDATE_ROLLBACK_COMPLETE");

    assertThat(notes.refused(Code.E66, () -> notes.dev().deploy(PLAIN)))
        .contains(
            "E66 NotesFunction (AWS::Lambda::Function) failed: Value '****' is not allowed",
            "UPDATE_ROLLBACK_COMPLETE");
    assertThat(notes.output()).doesNotContain("stored-value", "URL:");
  }

  @Test
  void eventsAreShownOnceAndInOrderThroughPagesAndThrottling() {
    aws.on("DescribeStacks", THROTTLED, stack(CREATE_COMPLETE));
    aws.after(
        "ExecuteChangeSet",
        () -> {
          var unchanged = events();
          var started = events("notes-dev UPDATE_IN_PROGRESS", "First UPDATE_COMPLETE");
          List<StackEvent> all =
              events("Second UPDATE_COMPLETE", "Third UPDATE_COMPLETE", "notes-dev UPDATE_COMPLETE")
                  .stackEvents();
          aws.on(
                  "DescribeStacks",
                  stack(CREATE_COMPLETE),
                  stack(UPDATE_IN_PROGRESS),
                  stack(UPDATE_COMPLETE))
              .on(
                  "DescribeStackEvents",
                  unchanged,
                  new Fault(503, "ServiceUnavailable", "Try again"),
                  started,
                  DescribeStackEventsResponse.builder()
                      .stackEvents(all.subList(0, 2))
                      .nextToken("older")
                      .build(),
                  DescribeStackEventsResponse.builder()
                      .stackEvents(all.subList(2, all.size()))
                      .nextToken("never-needed")
                      .build());
        });

    assertThat(notes.dev().deploy(PLAIN).url()).contains("https://api.invalid/dev");

    assertThat(
            notes
                .output()
                .lines()
                .filter(line -> line.startsWith("  UPDATE_") || line.startsWith("  CREATE_"))
                .map(line -> line.replaceAll(" +", " ").strip()))
        .containsExactly(
            "UPDATE_IN_PROGRESS notes-dev",
            "UPDATE_COMPLETE First",
            "UPDATE_COMPLETE Second",
            "UPDATE_COMPLETE Third",
            "UPDATE_COMPLETE notes-dev");
    assertThat(notes.output()).endsWith("URL: https://api.invalid/dev");
  }

  @Test
  void aFirstDeployMakesAPrivateBucketAndAsksForWhatAwsNeeds() {
    notes.settings("tags: {team: core}");
    aws.on("DescribeStacks", NO_STACK)
        .on("GET", new Raw(404, Map.of(), "<Error><Code>NoSuchBucket</Code></Error>"));
    when(
        "ExecuteChangeSet",
        CREATE_COMPLETE,
        "notes-dev CREATE_IN_PROGRESS",
        "notes-dev CREATE_COMPLETE");

    notes.dev().deploy(PLAIN);

    assertThat(aws.requests("PUT"))
        .extracting(ScriptedAws.Request::body)
        .satisfiesExactly(
            bucket -> assertThat(bucket).contains("<LocationConstraint>eu-west-1<"),
            block -> assertThat(block).contains("<BlockPublicPolicy>true<").doesNotContain("false"),
            encryption -> assertThat(encryption).contains("AES256"),
            zip -> assertThat(zip).startsWith("PK"),
            template -> assertThat(template).contains("AWS::Serverless-2016-10-31"));
    assertThat(aws.requests("PUT").get(3).headers())
        .containsKeys("X-amz-checksum-sha256", "X-amz-expected-bucket-owner");
    assertThat(sent("CreateChangeSet"))
        .containsEntry("ChangeSetType", "CREATE")
        .containsEntry("Capabilities.member.1", "CAPABILITY_IAM")
        .containsEntry("Tags.member.1.Value", "core");
    assertThat(sent("CreateChangeSet").get("TemplateURL"))
        .matches(
            "https://s3.eu-west-1.amazonaws.com/deployless-123456789012-eu-west-1/notes/\\w{64}.json");
    assertThat(sent("ExecuteChangeSet")).containsEntry("RetainExceptOnCreate", "true");
  }

  @Test
  void aRolledBackStackIsRecreatedOnlyWithConsent() {
    aws.on("DescribeStacks", stack(ROLLBACK_COMPLETE))
        .on(
            "DescribeStackEvents",
            events(
                "notes-dev CREATE_IN_PROGRESS",
                "NotesFunction CREATE_FAILED Layer not found",
                "notes-dev ROLLBACK_COMPLETE"));

    assertThat(notes.refused(Code.E65, () -> notes.dev().deploy(PLAIN)))
        .contains("ROLLBACK_COMPLETE", "-Ddeployless.yes");
    assertThat(notes.output()).contains("Layer not found");
    assertThat(aws.operations()).doesNotContain("DeleteStack", "PUT");

    when(
        "DeleteStack",
        StackStatus.DELETE_COMPLETE,
        "notes-dev DELETE_IN_PROGRESS",
        "notes-dev DELETE_COMPLETE");
    when(
        "ExecuteChangeSet",
        CREATE_COMPLETE,
        "notes-dev CREATE_IN_PROGRESS",
        "notes-dev CREATE_COMPLETE");
    notes.dev().deploy(PLAIN.withYes(true));
    assertThat(aws.operations())
        .containsSubsequence("DeleteStack", "CreateChangeSet", "ExecuteChangeSet");
    assertThat(sent("CreateChangeSet")).containsEntry("ChangeSetType", "CREATE");
  }

  @Test
  void aRolledBackUpdateIsUpdatedAndAStuckOneIsExplained() {
    aws.on("DescribeStacks", stack(UPDATE_ROLLBACK_FAILED));
    assertThat(notes.refused(Code.E65, () -> notes.dev().deploy(PLAIN.withYes(true))))
        .contains("continue-update-rollback");

    aws.on("DescribeStacks", stack(UPDATE_ROLLBACK_COMPLETE));
    notes.dev().deploy(PLAIN.withYes(true));
    assertThat(sent("CreateChangeSet")).containsEntry("ChangeSetType", "UPDATE");
    assertThat(aws.operations()).doesNotContain("DeleteStack");
  }

  @Test
  void aStackLeftInReviewIsTakenOverAndRemovedIfTheTemplateIsRejected() {
    aws.on("DescribeStacks", stack(REVIEW_IN_PROGRESS))
        .on(
            "DescribeChangeSet",
            changeSet()
                .status(ChangeSetStatus.FAILED)
                .statusReason("Transform failed with: a reason")
                .build());

    assertThat(notes.refused(Code.E66, () -> notes.dev().deploy(PLAIN)))
        .contains("Transform failed with: a reason");

    assertThat(sent("CreateChangeSet")).containsEntry("ChangeSetType", "CREATE");
    assertThat(aws.operations())
        .containsSubsequence("DeleteChangeSet", "DeleteStack")
        .doesNotContain("ExecuteChangeSet");
  }

  @Test
  void aRerunWaitsForTheDeployThatWasKilledAndFindsNothingToDo() {
    aws.on(
            "DescribeStacks",
            stack(UPDATE_IN_PROGRESS),
            stack(UPDATE_IN_PROGRESS),
            stack(UPDATE_COMPLETE))
        .on(
            "DescribeStackEvents",
            events("notes-dev UPDATE_IN_PROGRESS"),
            events("notes-dev UPDATE_COMPLETE"))
        .on(
            "DescribeChangeSet",
            changeSet()
                .status(ChangeSetStatus.FAILED)
                .statusReason("No updates are to be performed.")
                .build());

    assertThat(notes.dev().deploy(PLAIN).changed()).isFalse();

    assertThat(notes.output())
        .containsSubsequence("waiting for that to end", "UPDATE_COMPLETE", "is up to date");
    assertThat(aws.operations()).contains("DeleteChangeSet").doesNotContain("ExecuteChangeSet");
  }

  @Test
  void anotherProjectsStackIsTakenOverOnlyWithConsent() {
    notes
        .project
        .write("deployless.yaml", "name: copy")
        .write("samconfig.toml", "[default.deploy.parameters]\nstack_name = 'notes-dev'");

    assertThat(notes.refused(Code.E64, () -> notes.dev().deploy(PLAIN)))
        .contains("holds the project notes, not copy");
    assertThat(notes.dev().deploy(PLAIN.withYes(true)).changed()).isTrue();
  }

  @Test
  void credentialsThatExpireAreNamed() {
    Fault expired =
        new Fault(403, "ExpiredToken", "The security token included in the request is expired");
    aws.after("ExecuteChangeSet", () -> aws.on("DescribeStacks", expired));
    assertThat(notes.refused(Code.E62, () -> notes.dev().deploy(PLAIN)))
        .contains("credentials have expired", "CloudFormation carries on");

    aws.on("GetCallerIdentity", expired);
    assertThat(notes.refused(Code.E62, () -> notes.dev().check(PLAIN))).contains("aws sso login");
  }

  @Test
  void aFailedDeleteIsReported() {
    when(
        "DeleteStack",
        StackStatus.DELETE_FAILED,
        "notes-dev DELETE_IN_PROGRESS",
        "NotesFunction DELETE_FAILED Still in use",
        "notes-dev DELETE_FAILED");
    aws.on("ListStackResources", ListStackResourcesResponse.builder().build());

    assertThat(
            notes.refused(
                Code.E66, () -> notes.dev().undeploy(Notes.allowing("NotesTable").withYes(true))))
        .contains("Still in use", "DELETE_FAILED");
  }

  @Test
  void badOptionsAreNamed() {
    notes.refused(
        Code.E60,
        () ->
            Deployment.of(notes.deployless(), notes.request().withRegion("Ireland")).check(PLAIN));
    notes.refused(
        Code.E60,
        () ->
            Deployment.of(notes.deployless(), notes.request().withStackName("my_stack"))
                .check(PLAIN));
    notes.refused(
        Code.E60,
        () ->
            Deployment.of(notes.deployless(), notes.request().withEndpoint("no url")).check(PLAIN));
    assertThat(
            notes.refused(
                Code.E62,
                () ->
                    Deployment.of(
                            notes.deployless(), notes.request().withProfile("no-such-profile"))
                        .check(PLAIN)))
        .contains("'no-such-profile'");
    notes.project.write("samconfig.toml", "[default.deploy\n");
    notes.refused(Code.E35, () -> notes.dev().check(PLAIN));
  }
}
