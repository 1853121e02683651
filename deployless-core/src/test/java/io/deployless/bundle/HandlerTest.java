package io.deployless.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.BuildResult;
import io.deployless.model.Lambda;
import io.deployless.model.Variables;
import io.deployless.testing.Moto;
import io.deployless.testing.PythonTools;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Crons and standalone functions of a built project, called as Lambda calls them. */
class HandlerTest {
  @TempDir Path root;

  private String call(BuildResult built, Class<?> role, String event) {
    String function =
        built.project().lambdas().stream()
            .filter(lambda -> role.isInstance(lambda.role()))
            .findFirst()
            .orElseThrow()
            .logicalId();
    String code = "import bootstrap; print(bootstrap.handler(" + event + ", 'context'))";
    return PythonTools.run(
            built.bundles().get(function), Map.of(), List.of(PythonTools.python(), "-c", code))
        .succeeded()
        .strip();
  }

  @Test
  void passesEventsInAndResultsOut() {
    TestProject project = Builds.project(root, "order", "user");
    String jobs =
        """
        import deployless as dpl
        from flask import url_for

        @dpl.cron(schedule="rate(1 day)")
        def remind(event, context):
            from app import create_app
            with create_app().test_request_context():
                return [event, context, url_for("user.show")]

        @dpl.lambda_function(events=[dpl.SQSEvent(dpl.SQS("orders"))])
        def consume(event, context):
            failed = [record for record in event["Records"] if record["body"] != "ok"]
            return {"batchItemFailures": [{"itemIdentifier": r["messageId"]} for r in failed]}
        """;
    project.write(
        "app/features/order/routes.py", project.read("app/features/order/routes.py") + jobs);
    BuildResult built = Builds.build(root);

    assertThat(call(built, Lambda.Cron.class, "{}")).isEqualTo("[{}, 'context', '/user/one']");
    String records = "[{'messageId': '1', 'body': 'ok'}, {'messageId': '2', 'body': ''}]";
    assertThat(call(built, Lambda.Standalone.class, "{'Records': " + records + "}"))
        .isEqualTo("{'batchItemFailures': [{'itemIdentifier': '2'}]}");
  }

  @Test
  void loadsEncryptedSecretsBeforeTheUsersCodeIsImported() {
    new TestProject(root)
        .unpack(
            """
            --- deployless.yaml
            name: jobs
            env_file: .env
            secrets_kms: jobs/secrets
            --- .env
            SECRET_TOKEN=local
            --- app/features/job/routes.py
            import os, deployless as dpl
            TOKEN = os.environ["SECRET_TOKEN"]
            @dpl.cron(schedule="rate(1 day)")
            def run(event, context): return TOKEN
            """);
    BuildResult built = Builds.build(root);
    Lambda cron = built.project().lambdas().get(0);
    String code =
        """
        import boto3
        boto3.client("ssm").put_parameter(Name="/jobs/SECRET_TOKEN", Value="a#$b", Type="SecureString")
        import bootstrap
        print(bootstrap.handler({}, None))
        """;
    Map<String, String> variables =
        Map.ofEntries(
            Map.entry(
                Variables.SECRETS, Variables.of(built.project(), cron).secretsList().orElseThrow()),
            Map.entry("AWS_ENDPOINT_URL", Moto.emptyAccount().toString()),
            Map.entry("AWS_ACCESS_KEY_ID", "testing"),
            Map.entry("AWS_SECRET_ACCESS_KEY", "testing"),
            Map.entry("AWS_DEFAULT_REGION", "us-east-1"),
            Map.entry("AWS_EC2_METADATA_DISABLED", "true"));

    Path bundle = built.bundles().get(cron.logicalId());
    assertThat(
            PythonTools.run(bundle, variables, List.of(PythonTools.python(), "-c", code))
                .succeeded())
        .isEqualTo("a#$b\n");
  }
}
