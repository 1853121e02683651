package io.deployless.deploy;

import io.deployless.BuildRequest;
import io.deployless.deploy.ScriptedAws.Fault;
import io.deployless.deploy.ScriptedAws.Raw;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.cloudformation.model.DescribeStacksResponse;
import software.amazon.awssdk.services.cloudformation.model.GetTemplateResponse;
import software.amazon.awssdk.services.cloudformation.model.Output;
import software.amazon.awssdk.services.cloudformation.model.Stack;
import software.amazon.awssdk.services.cloudformation.model.StackStatus;
import software.amazon.awssdk.services.sts.model.GetCallerIdentityResponse;

/** Gives each test the project, and a scripted account in which it is deployed. */
abstract class OnScript {
  static final String STACK_ID = "arn:aws:cloudformation:eu-west-1:123456789012:stack/notes-dev/1";
  static final Fault NO_STACK =
      new Fault(400, "ValidationError", "Stack with id notes-dev does not exist");
  static final Fault THROTTLED = new Fault(400, "Throttling", "Rate exceeded");

  @TempDir static Path cache;
  final ScriptedAws aws = new ScriptedAws();
  Notes notes;

  @BeforeEach
  void start(@TempDir Path root) {
    notes = new Notes(root, cache, aws.address());
    aws.on(
            "GetCallerIdentity",
            GetCallerIdentityResponse.builder()
                .account("123456789012")
                .arn("arn:aws:iam::123456789012:user/ci")
                .build())
        .on("DescribeStacks", stack(StackStatus.CREATE_COMPLETE))
        .on("GET", new Raw(200, Map.of(), "{}"))
        .on("HEAD", new Raw(404, Map.of(), ""))
        .on("PUT", new Raw(200, Map.of(), ""));
    deployedAsItIs();
  }

  @AfterEach
  void stop() {
    aws.close();
  }

  void deployedAsItIs() {
    notes.deployless().build(BuildRequest.defaults());
    aws.on(
        "GetTemplate",
        GetTemplateResponse.builder()
            .templateBody(notes.project.read("target/template.yaml"))
            .build());
  }

  static DescribeStacksResponse stack(StackStatus status) {
    Output url =
        Output.builder().outputKey("ApiUrl").outputValue("https://api.invalid/dev").build();
    return DescribeStacksResponse.builder()
        .stacks(
            Stack.builder()
                .stackId(STACK_ID)
                .stackName("notes-dev")
                .stackStatus(status)
                .outputs(url)
                .build())
        .build();
  }
}
