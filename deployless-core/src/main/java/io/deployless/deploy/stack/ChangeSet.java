package io.deployless.deploy.stack;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Backoff;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.account.SamConfig;
import io.deployless.deploy.plan.Hazard;
import io.deployless.deploy.plan.Kind;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.progress.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.cloudformation.model.Capability;
import software.amazon.awssdk.services.cloudformation.model.ChangeAction;
import software.amazon.awssdk.services.cloudformation.model.ChangeSetStatus;
import software.amazon.awssdk.services.cloudformation.model.ChangeSetType;
import software.amazon.awssdk.services.cloudformation.model.CloudFormationException;
import software.amazon.awssdk.services.cloudformation.model.CreateChangeSetResponse;
import software.amazon.awssdk.services.cloudformation.model.DescribeChangeSetResponse;
import software.amazon.awssdk.services.cloudformation.model.Replacement;
import software.amazon.awssdk.services.cloudformation.model.RequiresRecreation;
import software.amazon.awssdk.services.cloudformation.model.ResourceChange;
import software.amazon.awssdk.services.cloudformation.model.Tag;

/**
 * A change set. Closing it removes it, and the empty stack that it made, unless it was executed.
 */
public final class ChangeSet implements AutoCloseable {
  /**
   * A new index changes this, and CloudFormation then says that it may replace the table. The plan
   * has compared the keys' types, and knows.
   */
  private static final Set<String> COMPARED = Set.of("AttributeDefinitions");

  private final Aws aws;
  private final SamConfig config;
  private final boolean creates;
  private final CreateChangeSetResponse created;
  private final List<ResourceChange> changes = new ArrayList<>();
  private boolean executed;

  /**
   * Asks CloudFormation for one.
   *
   * @param creates whether the stack is yet to be created
   */
  public ChangeSet(
      Aws aws,
      SamConfig config,
      String stack,
      boolean creates,
      String templateUrl,
      Map<String, String> tags) {
    this.aws = aws;
    this.config = config;
    this.creates = creates;
    String name = "deployless-" + UUID.randomUUID();
    List<String> topics = config.words("notification_arns");
    created =
        aws.cloudFormation()
            .createChangeSet(
                request ->
                    request
                        .stackName(stack)
                        .changeSetName(name)
                        .clientToken(name)
                        .changeSetType(creates ? ChangeSetType.CREATE : ChangeSetType.UPDATE)
                        .templateURL(templateUrl)
                        .capabilities(Capability.CAPABILITY_IAM, Capability.CAPABILITY_NAMED_IAM)
                        .roleARN(config.text("role_arn").orElse(null))
                        .notificationARNs(topics.isEmpty() ? null : topics)
                        .tags(
                            tags.isEmpty()
                                ? null
                                : tags.entrySet().stream()
                                    .map(
                                        tag ->
                                            Tag.builder()
                                                .key(tag.getKey())
                                                .value(tag.getValue())
                                                .build())
                                    .toList()));
  }

  /** Waits until it is worked out, and tells whether it would change anything. */
  public boolean awaitChanges() {
    Backoff backoff = new Backoff();
    DescribeChangeSetResponse page = describe(null);
    while (page.status() == ChangeSetStatus.CREATE_PENDING
        || page.status() == ChangeSetStatus.CREATE_IN_PROGRESS) {
      backoff.pause();
      page = describe(null);
    }
    if (page.status() != ChangeSetStatus.CREATE_COMPLETE) {
      String reason = String.valueOf(page.statusReason());
      if (reason.contains("didn't contain changes")
          || reason.contains("No updates are to be performed")) {
        return false;
      }
      throw new DeploylessException(
          Code.E66,
          Failures.PROJECT,
          "CloudFormation rejected the template: "
              + aws.redactor().clean(reason + validationFailures(reason)),
          "correct what it names and deploy again; the stack was not changed");
    }
    while (true) {
      page.changes().stream()
          .map(change -> change.resourceChange())
          .filter(Objects::nonNull)
          .forEach(changes::add);
      if (page.nextToken() == null) {
        return true;
      }
      page = describe(page.nextToken());
    }
  }

  private DescribeChangeSetResponse describe(@Nullable String token) {
    return aws.cloudFormation()
        .describeChangeSet(
            get -> get.changeSetName(created.id()).stackName(created.stackId()).nextToken(token));
  }

  /** The reason for a failed early validation only names the check; events have the rest. */
  private String validationFailures(String reason) {
    if (!reason.contains("EarlyValidation")) {
      return "";
    }
    try {
      return aws
          .cloudFormation()
          .describeEvents(get -> get.changeSetName(created.id()).stackName(created.stackId()))
          .operationEvents()
          .stream()
          .filter(event -> event.validationStatusReason() != null)
          .map(event -> "\n  " + event.logicalResourceId() + ": " + event.validationStatusReason())
          .collect(Collectors.joining());
    } catch (CloudFormationException e) {
      return "";
    }
  }

  /** What CloudFormation itself says it would, or might, remove or replace. */
  public List<Hazard> hazards() {
    List<Hazard> hazards = new ArrayList<>();
    for (ResourceChange change : changes) {
      Kind.of(String.valueOf(change.resourceType()))
          .filter(Kind::holdsData)
          .ifPresent(
              kind ->
                  fate(change)
                      .ifPresent(
                          fate ->
                              hazards.add(
                                  new Hazard(
                                      change.logicalResourceId(),
                                      "CloudFormation "
                                          + fate
                                          + " the "
                                          + kind.noun()
                                          + " "
                                          + change.logicalResourceId()
                                          + (causes(change).isEmpty()
                                              ? ""
                                              : ", because of a change to "
                                                  + String.join(", ", causes(change))),
                                      "undo that change",
                                      true))));
    }
    return hazards;
  }

  private static Optional<String> fate(ResourceChange change) {
    if (change.action() == ChangeAction.REMOVE) {
      return Optional.of("would remove");
    } else if (change.replacement() == Replacement.TRUE) {
      return Optional.of("would replace");
    }
    List<String> causes = causes(change);
    boolean known = !causes.isEmpty() && COMPARED.containsAll(causes);
    return change.replacement() == Replacement.CONDITIONAL && !known
        ? Optional.of("may replace")
        : Optional.empty();
  }

  private static List<String> causes(ResourceChange change) {
    return change.details().stream()
        .map(detail -> detail.target())
        .filter(
            target ->
                target != null
                    && target.name() != null
                    && target.requiresRecreation() != RequiresRecreation.NEVER)
        .map(target -> target.name())
        .distinct()
        .toList();
  }

  public StackWatch.Outcome execute(Progress progress) {
    return StackWatch.run(
        aws,
        created.stackId(),
        progress,
        () -> {
          // Set first: if the reply is lost, the stack may be changing all the same.
          executed = true;
          aws.cloudFormation()
              .executeChangeSet(
                  request ->
                      request
                          .changeSetName(created.id())
                          .stackName(created.stackId())
                          .clientRequestToken("deployless-" + UUID.randomUUID())
                          .disableRollback(config.flag("disable_rollback") ? true : null)
                          .retainExceptOnCreate(true));
        });
  }

  @Override
  public void close() {
    if (executed) {
      return;
    }
    try {
      aws.cloudFormation()
          .deleteChangeSet(
              request -> request.changeSetName(created.id()).stackName(created.stackId()));
      if (creates && isAbandoned()) {
        aws.cloudFormation().deleteStack(request -> request.stackName(created.stackId()));
      }
    } catch (SdkException ignored) {
      // What is left holds no resources, and the next deploy takes it over.
    }
  }

  private boolean isAbandoned() {
    return aws.cloudFormation()
            .listChangeSets(list -> list.stackName(created.stackId()))
            .summaries()
            .isEmpty()
        && DeployedStack.describe(aws, created.stackId())
            .filter(stack -> stack.stackStatusAsString().equals(DeployedStack.IN_REVIEW))
            .isPresent();
  }
}
