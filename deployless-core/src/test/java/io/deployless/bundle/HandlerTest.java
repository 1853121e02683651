package io.deployless.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.BuildResult;
import io.deployless.model.Lambda;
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
}
