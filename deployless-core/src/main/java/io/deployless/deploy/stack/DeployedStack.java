package io.deployless.deploy.stack;

import io.deployless.deploy.account.Aws;
import io.deployless.deploy.account.Failures;
import io.deployless.deploy.account.SamConfig;
import io.deployless.deploy.plan.DocumentReader;
import io.deployless.deploy.plan.StackTemplate;
import io.deployless.diagnostic.Code;
import io.deployless.diagnostic.DeploylessException;
import io.deployless.progress.Progress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import software.amazon.awssdk.services.cloudformation.model.CloudFormationException;
import software.amazon.awssdk.services.cloudformation.model.Output;
import software.amazon.awssdk.services.cloudformation.model.Stack;
import software.amazon.awssdk.services.cloudformation.model.StackResourceSummary;
import software.amazon.awssdk.services.cloudformation.model.TemplateStage;

/**
 * A stack as it was when it was read.
 *
 * @param template as it was submitted; empty for a stack that only has change sets
 */
public record DeployedStack(Stack description, StackTemplate template) {
  static final String IN_REVIEW = "REVIEW_IN_PROGRESS";

  public static Optional<DeployedStack> read(Aws aws, String name) {
    return describe(aws, name).map(stack -> new DeployedStack(stack, template(aws, stack)));
  }

  /** Absent for a stack that never was, or has been deleted. */
  static Optional<Stack> describe(Aws aws, String nameOrId) {
    try {
      return aws.cloudFormation().describeStacks(get -> get.stackName(nameOrId)).stacks().stream()
          .filter(stack -> !stack.stackStatusAsString().equals("DELETE_COMPLETE"))
          .findFirst();
    } catch (CloudFormationException e) {
      if (Failures.isAbsence(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static StackTemplate template(Aws aws, Stack stack) {
    if (stack.stackStatusAsString().equals(IN_REVIEW)) {
      return StackTemplate.EMPTY;
    }
    String body =
        aws.cloudFormation()
            .getTemplate(
                get -> get.stackName(stack.stackId()).templateStage(TemplateStage.ORIGINAL))
            .templateBody();
    try {
      return new StackTemplate(DocumentReader.template(Objects.requireNonNullElse(body, "")));
    } catch (IllegalArgumentException e) {
      throw new DeploylessException(
          Code.E65,
          Failures.PROJECT,
          "the template of the stack "
              + stack.stackName()
              + " cannot be read, so no change to it can be checked: "
              + aws.redactor().clean(e.getMessage()),
          "pass another stack as -Ddeployless.stackName");
    }
  }

  static boolean isBusy(String status) {
    return status.endsWith("_IN_PROGRESS") && !status.equals(IN_REVIEW);
  }

  public boolean isBusy() {
    return isBusy(status());
  }

  public String id() {
    return description.stackId();
  }

  public String name() {
    return description.stackName();
  }

  public String status() {
    return description.stackStatusAsString();
  }

  public boolean isInReview() {
    return status().equals(IN_REVIEW);
  }

  /** Whether its creation failed and was undone. It can then only be deleted. */
  public boolean isRolledBack() {
    return status().equals("ROLLBACK_COMPLETE");
  }

  /** The template of what exists now. */
  public StackTemplate live() {
    return isRolledBack() ? StackTemplate.EMPTY : template;
  }

  /** Deletes it, and waits until it is gone. */
  public void delete(Aws aws, SamConfig config, Progress progress) {
    StackWatch.run(
            aws,
            id(),
            progress,
            () ->
                aws.cloudFormation()
                    .deleteStack(
                        request ->
                            request.stackName(id()).roleARN(config.text("role_arn").orElse(null))))
        .require(name(), "DELETE_COMPLETE");
  }

  /** The outputs that a stack has now. */
  public static Map<String, String> outputs(Aws aws, String name) {
    Map<String, String> outputs = new TreeMap<>();
    for (Output output : describe(aws, name).map(Stack::outputs).orElse(List.of())) {
      outputs.put(output.outputKey(), output.outputValue());
    }
    return outputs;
  }

  /** The physical ID of each resource that exists, by logical ID. */
  public Map<String, String> physicalIds(Aws aws) {
    Map<String, String> ids = new TreeMap<>();
    for (StackResourceSummary resource :
        aws.cloudFormation()
            .listStackResourcesPaginator(list -> list.stackName(id()))
            .stackResourceSummaries()) {
      if (resource.logicalResourceId() != null
          && resource.physicalResourceId() != null
          && !"DELETE_COMPLETE".equals(resource.resourceStatusAsString())) {
        ids.put(resource.logicalResourceId(), resource.physicalResourceId());
      }
    }
    return ids;
  }
}
