package io.deployless.deploy.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.deployless.BuildRequest;
import io.deployless.Deployless;
import io.deployless.deploy.plan.Change.Action;
import io.deployless.deploy.plan.Change.Subject;
import io.deployless.diagnostic.Diagnostics;
import io.deployless.diagnostic.Span;
import io.deployless.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans between the templates of two versions of a project. */
class PlanTest {
  @TempDir Path root;

  private StackTemplate template(String settings, String python) {
    TestProject project =
        new TestProject(root)
            .write("deployless.yaml", "name: shop\n" + settings)
            .write("requirements.txt", "flask")
            .write(
                "app/features/shop/routes.py",
                "import deployless as dpl\nfrom flask import Blueprint\nbp = Blueprint('shop', __name__)\n"
                    + python
                    + "\n@bp.get('/')\ndef home(): pass\n");
    Deployless.at(root).build(BuildRequest.defaults());
    return new StackTemplate(DocumentReader.template(project.read("target/template.yaml")));
  }

  private Plan plan(String before, String after) {
    return Plan.between(template("", before), template("", after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      DynamoDB('a1b')                       | DynamoDB('c2d')                     | A1bTable  | true  | the new table c2d (C2dTable) would start empty
      DynamoDB('abc')                       | DynamoDB('abc-table')               | AbcTable  | true  | replaced by an empty one named abc-table
      DynamoDB('abc')                       | DynamoDB('abc', existing=True)      | AbcTable  | true  | would be deleted with its data
      DynamoDB('abc', deletion_policy='Retain') | configure()                     | AbcTable  | true  | AWS would keep it
      DynamoDB('abc', pk='id')              | DynamoDB('abc', pk='id', sk='at')   | AbcTable  | false | from key (id:S) to key (id:S, at:S)
      DynamoDB('abc', pk='id')              | DynamoDB('abc', pk='id', pk_type='N') | AbcTable | false | to key (id:N)
      DynamoDB('abc')                       | DynamoDB('abc', gsi=[{'name': 'ByA', 'pk': 'a'}, {'name': 'ByB', 'pk': 'b'}]) | AbcTable | false | 2 index changes
      DynamoDB('abc', gsi=[{'name': 'ByA', 'pk': 'a'}]) | DynamoDB('abc', gsi=[{'name': 'ByA', 'pk': 'b'}]) | AbcTable | false | 2 index changes
      S3('abc')                             | configure()                         | AbcBucket | true  | would be deleted
      SQS('abc')                            | SQS('abc', fifo=True)               | AbcQueue  | true  | named abc.fifo
      SQS('abc', dlq=True)                  | SQS('abc')                          | AbcDLQueue | true | would be deleted
      KMS(alias='abc')                      | KMS(alias='def')                    | AbcKey    | true  | the means to decrypt
      KMS(alias='abc')                      | KMS(alias='abc', key_spec='RSA_2048') | AbcKey  | false | to RSA_2048
      """)
  void changesThatLoseDataAreHazards(
      String before, String after, String logicalId, boolean possible, String message) {
    List<Hazard> hazards = plan("x = dpl." + before, "x = dpl." + after).hazards();

    assertThat(hazards)
        .singleElement()
        .satisfies(
            hazard -> {
              assertThat(hazard.logicalId()).isEqualTo(logicalId);
              assertThat(hazard.message()).contains(message);
            });
    assertThat(stops(hazards, "Other", "*", "true")).isTrue();
    assertThat(stops(hazards, logicalId)).isEqualTo(!possible);
  }

  private static boolean stops(List<Hazard> hazards, String... allowed) {
    Diagnostics diagnostics = new Diagnostics();
    Hazard.report(hazards, Set.of(allowed), Span::ofFile, diagnostics);
    return diagnostics.hasErrors();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      DynamoDB('abc')                     | DynamoDB('abc', gsi=[{'name': 'ByA', 'pk': 'a'}], ttl_attribute='until')
      DynamoDB('abc', existing=True)      | DynamoDB('def', existing=True)
      S3('abc')                           | S3('abc', versioning=True)
      SQS('abc')                          | SQS('abc', dlq=True, visibility_timeout=60)
      SSMParameter('/a/mode', value='x')     | SSMParameter('/a/mode', value='x', type='StringList')
      """)
  void changesInPlaceAreNot(String before, String after) {
    Plan plan = plan("x = dpl." + before, "x = dpl." + after);

    assertThat(plan.hazards()).isEmpty();
    assertThat(plan.changes()).isNotEmpty().noneMatch(change -> change.action() == Action.REPLACE);
  }

  @Test
  void turningOnIsolationWouldReplaceTheTable() {
    String table = "x = dpl.DynamoDB('abc')";

    assertThat(Plan.between(template("", table), template("isolate_stages: true", table)).hazards())
        .extracting(Hazard::logicalId)
        .containsExactly("AbcTable");
  }

  @Test
  void routesAuthPermissionsAndVariablesAreListedWithoutValues() {
    String iam = "api: {auth: {type: iam}}\n";
    StackTemplate before =
        template(
            iam + "env: {MODE: first-value}",
            "x = dpl.DynamoDB('abc')\n@bp.post('/old')\ndef old(): pass");
    StackTemplate after =
        template(
            iam + "env: {MODE: second-value}",
            "x = dpl.DynamoDB('abc')\ndpl.configure(auth=None, memory=512, resources={'x': (x, 'read')})");

    Plan plan = Plan.between(before, after);

    assertThat(plan.changes())
        .contains(
            new Change(Subject.ROUTE, Action.CHANGE, "GET /", "auth iam -> PUBLIC"),
            new Change(Subject.ROUTE, Action.REMOVE, "POST /old", "ShopFunction"));
    assertThat(String.join("\n", plan.lines()))
        .contains("variables [MODE]", "MemorySize 256 -> 512")
        .containsPattern("remove +ShopFunction +DynamoDBCrudPolicy")
        .doesNotContain("-value");
    assertThat(Plan.between(after, after).changes()).isEmpty();
  }
}
