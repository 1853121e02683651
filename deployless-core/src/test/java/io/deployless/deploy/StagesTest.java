package io.deployless.deploy;

import static io.deployless.deploy.Notes.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.deployless.DeployResult;
import io.deployless.Deployment;
import io.deployless.PlanResult;
import io.deployless.SecretsRequest;
import io.deployless.diagnostic.Code;
import io.deployless.testing.PythonTools;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.cloudformation.model.ChangeSetType;

/** Which stack a goal works on, and what it leaves alone. */
class StagesTest extends OnMoto {

  @Test
  void isolatedStagesLiveSideBySide() {
    notes
        .settings("isolate_stages: true\nenv_file: .env")
        .project
        .write(".env", "SECRET_TOKEN=for-dev");
    DeployResult dev = notes.dev().deploy(PLAIN.withPushSecrets(true));
    putItem("notes-dev");
    notes.project.write(".env", "SECRET_TOKEN=for-prod");
    DeployResult prod = notes.stage("prod").deploy(PLAIN.withPushSecrets(true));

    assertThat(stacks()).containsExactlyInAnyOrder("notes-dev", "notes-prod");
    assertThat(dev.url().orElseThrow()).endsWith("/dev");
    assertThat(prod.url().orElseThrow()).endsWith("/prod");
    assertThat(hasItem("notes-prod")).isFalse();
    assertThat(
            aws.ssm().getParameter(get -> get.name("/notes/dev/SECRET_TOKEN")).parameter().value())
        .isEqualTo("for-dev");

    notes.stage("prod").undeploy(Notes.allowing("NotesTable").withYes(true));
    assertThat(stacks()).containsExactly("notes-dev");
    assertThat(hasItem("notes-dev")).isTrue();
  }

  @Test
  void withoutIsolationTheSecondStageIsRefusedBeforeAnythingChanges() {
    notes.settings("env_file: .env").project.write(".env", "SECRET_TOKEN=for-dev");
    notes.dev().deploy(PLAIN.withPushSecrets(true));
    String template = template("notes-dev");
    Set<String> uploads = uploads().keySet();

    notes.project.write(".env", "SECRET_TOKEN=for-prod\nSECRET_NEW=for-prod");
    assertThat(
            notes.refused(
                Code.E64,
                () -> notes.stage("prod").deploy(PLAIN.withPushSecrets(true).withYes(true))))
        .contains(
            Notes.ROUTES + ":5:9: E64 the table notes belongs to the stack notes-dev",
            "isolate_stages: true",
            ".env:1:1: E64 the secret /notes/SECRET_TOKEN belongs to the stage dev");
    notes.refused(Code.E64, () -> notes.stage("prod").pushSecrets(SecretsRequest.defaults()));
    Deployment intoDev =
        Deployment.of(
            notes.deployless().withStage("prod"), notes.request().withStackName("notes-dev"));
    assertThat(notes.refused(Code.E64, () -> intoDev.deploy(PLAIN)))
        .contains("holds the stage dev, not prod");
    notes.refused(Code.E64, () -> intoDev.undeploy(Notes.allowing("NotesTable").withYes(true)));

    assertThat(stacks()).containsExactly("notes-dev");
    assertThat(template("notes-dev")).isEqualTo(template);
    assertThat(uploads().keySet()).isEqualTo(uploads);
    assertThat(aws.ssm().getParametersByPath(get -> get.path("/notes")).parameters())
        .singleElement()
        .satisfies(secret -> assertThat(secret.value()).isEqualTo("for-dev"));
  }

  @Test
  void theStackOfThePythonPackageIsUpdatedInPlace() {
    notes.declare(
        Notes.TABLE
            + """

        files = dpl.S3('notes-files')
        jobs = dpl.SQS('jobs', dlq=True)
        key = dpl.KMS(alias='notes/data')
        """);
    Path root = notes.project.root();
    PythonTools.run(root, Map.of(), List.of(PythonTools.tool("original", "deployless"), "build"))
        .succeeded();
    aws.s3().createBucket(create -> create.bucket("sam-managed"));
    String original =
        notes
            .project
            .read("template.yaml")
            .replaceAll("CodeUri: .*", "CodeUri: s3://sam-managed/code");
    aws.s3().putObject(put -> put.bucket("sam-managed").key("code"), RequestBody.fromString("zip"));
    String changeSet =
        aws.cloudFormation()
            .createChangeSet(
                create ->
                    create
                        .stackName("legacy")
                        .changeSetName("sam")
                        .changeSetType(ChangeSetType.CREATE)
                        .templateBody(original))
            .id();
    aws.cloudFormation().executeChangeSet(execute -> execute.changeSetName(changeSet));
    putItem("notes");
    notes.project.write(
        "samconfig.toml",
        """
        version = 0.1
        [default.deploy.parameters]
        stack_name = "legacy"
        resolve_s3 = true
        region = "eu-west-1"
        capabilities = "CAPABILITY_IAM"
        """);
    Deployment configured = Deployment.of(notes.deployless(), notes.request().withRegion(null));

    PlanResult plan = configured.plan(PLAIN);

    assertThat(plan.stackName()).isEqualTo("legacy");
    assertThat(plan.changes())
        .extracting(PlanResult.Change::action, PlanResult.Change::name)
        .contains(tuple("change", "NotesFunction"));
    assertThat(plan.changes())
        .filteredOn(
            change ->
                !change.subject().equals("permission") && change.action().matches("remove|replace"))
        .extracting(PlanResult.Change::name)
        .containsExactly("NotesFunctionLogGroup");
    assertThat(notes.output()).doesNotContain("W01");

    assertThat(configured.deploy(PLAIN).changed()).isTrue();
    assertThat(stacks()).containsExactly("legacy");
    assertThat(hasItem("notes")).isTrue();

    String deployed = template("legacy");
    notes.settings("isolate_stages: true").declare(Notes.TABLE);
    assertThat(notes.stage("prod").deploy(PLAIN).stackName()).isEqualTo("notes-prod");
    assertThat(template("legacy")).isEqualTo(deployed);
  }

  @Test
  void aPlanLeavesNothingBehind() {
    PlanResult plan = notes.dev().plan(PLAIN);

    assertThat(plan.changes())
        .contains(
            new PlanResult.Change("function", "add", "NotesFunction", ""),
            new PlanResult.Change("route", "add", "GET /notes/{p2}", "NotesFunction, public"),
            new PlanResult.Change("resource", "add", "NotesTable", "table notes"));
    assertThat(stacks()).isEmpty();
    assertThat(aws.s3().listBuckets().buckets()).isEmpty();
  }

  @Test
  void checkNamesAllThatIsMissing() {
    notes
        .settings("env_file: .env")
        .declare(
            """
        a = dpl.DynamoDB('old-notes', existing=True)
        b = dpl.S3('old-files', existing=True)
        c = dpl.SQS('old-jobs', existing=True)
        d = dpl.KMS(existing_key_id='alias/old')
        e = dpl.SSMParameter('/old/host', existing=True)
        dpl.configure(env={'MODE': dpl.SSMParam('/old/mode')})
        """)
        .project
        .write(".env", "SECRET_TOKEN=hunter22");
    aws.sqs().createQueue(create -> create.queueName("old-jobs"));

    assertThat(notes.refused(Code.E63, () -> notes.dev().check(PLAIN)))
        .contains(
            "no table old-notes",
            "no bucket old-files",
            "no key alias/old",
            "no parameter /old/host",
            "no parameter /old/mode",
            "/notes/SECRET_TOKEN is not in Parameter Store")
        .doesNotContain("old-jobs in");
    assertThat(notes.refused(Code.E63, () -> notes.dev().checkExisting()))
        .contains("no table old-notes")
        .doesNotContain("SECRET_TOKEN");
  }

  @Test
  void undeployListsAsksAndKeepsWhatIsRetained() {
    notes.declare(
        "table = dpl.DynamoDB('notes', pk='id', deletion_policy='Retain')\nfiles = dpl.S3('notes-files', versioning=True)");
    notes.dev().deploy(PLAIN);
    putItem("notes");
    aws.s3().putObject(put -> put.bucket("notes-files").key("a"), RequestBody.fromString("a"));
    notes.declare("this is not Python");

    assertThat(notes.refused(Code.W01, () -> notes.dev().undeploy(PLAIN.withYes(true))))
        .contains("allowDataLoss=NotesFilesBucket")
        .doesNotContain("NotesTable");
    assertThat(notes.output())
        .containsSubsequence(
            "To be deleted", "bucket notes-files", "To be retained", "table notes");
    assertThat(
            notes.refused(Code.E60, () -> notes.dev().undeploy(Notes.allowing("NotesFilesBucket"))))
        .contains("-Ddeployless.yes");
    assertThat(aws.s3().listObjectsV2(list -> list.bucket("notes-files")).contents()).hasSize(1);

    notes.answers.add("y");
    assertThat(notes.dev().undeploy(Notes.allowing("NotesFilesBucket"))).isTrue();
    assertThat(stacks()).isEmpty();
    assertThat(aws.s3().listBuckets().buckets())
        .extracting(bucket -> bucket.name())
        .containsExactly(ARTIFACTS);
    assertThat(hasItem("notes")).isTrue();
    assertThat(notes.dev().undeploy(PLAIN)).isFalse();
  }

  @Test
  void guidedSavesItsAnswersAndNeedsATerminal() {
    notes.project.write(
        "samconfig.toml",
        "version = 0.1 # ours\n\n[default.deploy.parameters]\ntags = \"team=\\\"a b\\\"\"\n\n[other.deploy.parameters]\nregion = \"us-west-2\"\n");
    assertThat(notes.refused(Code.E60, () -> notes.dev().deploy(PLAIN.withGuided(true))))
        .contains("needs a terminal");

    notes.answers.addAll(List.of("", "chosen", "y", "y"));
    notes.dev().deploy(PLAIN.withGuided(true));

    assertThat(notes.project.read("samconfig.toml"))
        .isEqualTo(
            """
        version = 0.1 # ours

        [default.deploy.parameters]
        tags = "team=\\"a b\\""
        stack_name = "chosen"
        region = "eu-west-1"
        confirm_changeset = true

        [other.deploy.parameters]
        region = "us-west-2"
        """);
    assertThat(
            aws.cloudFormation()
                .describeStacks(get -> get.stackName("chosen"))
                .stacks()
                .get(0)
                .tags())
        .extracting(tag -> tag.key() + "=" + tag.value())
        .containsExactly("team=a b");
    notes.settings("globals: {memory: 512}");
    assertThat(notes.refused(Code.E60, () -> notes.dev().deploy(PLAIN)))
        .contains("confirm_changeset");
    assertThat(notes.dev().deploy(PLAIN.withYes(true)).stackName()).isEqualTo("chosen");
  }
}
