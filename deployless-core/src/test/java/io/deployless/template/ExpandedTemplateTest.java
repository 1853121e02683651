package io.deployless.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deployless.testing.Sam;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the linter cannot see: templates that AWS would take, and that would then not work. */
class ExpandedTemplateTest {
  private static final String SHOP = "ShopFunction";
  private static final String KEYS = "KeyStoreFunction";
  private static final String PARAMETER = "arn:aws:ssm:r:1:parameter";

  private static ExpandedStack usual;
  private static ExpandedStack extended;
  private static ExpandedStack text;

  @BeforeAll
  static void expand(@TempDir Path root) {
    usual = ExpandedStack.of("resources", root.resolve("usual"));
    extended = ExpandedStack.of("extensions", root.resolve("extended"));
    text = ExpandedStack.of("text", root.resolve("text"));
  }

  @Test
  void passesTheLinter() {
    Sam.lint(usual.template(), extended.template());
  }

  @Test
  void parameterArnsHaveOneSlash() {
    assertThat(usual.actions(KEYS, PARAMETER + "/shop/db/host"))
        .contains("GetParameter")
        .doesNotContain("PutParameter");
    assertThat(usual.actions(KEYS, PARAMETER + "/company/licence")).contains("GetParameter");
    assertThat(usual.actions(KEYS, PARAMETER + "/shop/visit-count"))
        .contains("GetParameter", "PutParameter");
    assertThat(usual.resources().toString()).doesNotContain("DescribeParameters");
  }

  @Test
  void indexesOfAProvisionedTableHaveCapacity() {
    JsonNode table = usual.properties("UsersTable");

    assertThat(table.get("GlobalSecondaryIndexes"))
        .hasSize(3)
        .allSatisfy(
            index ->
                assertThat(index.get("ProvisionedThroughput"))
                    .hasToString("{\"ReadCapacityUnits\":100,\"WriteCapacityUnits\":50}"));
    assertThat(table.get("AttributeDefinitions").findValuesAsText("AttributeName"))
        .containsExactly("tenant", "created", "mail", "hash", "plan");
  }

  @Test
  void tableLevels() {
    String table = "arn:aws:dynamodb:r:1:table/";

    assertThat(usual.actions(SHOP, table + "users-table/index/*")).contains("Query");
    assertThat(usual.actions(SHOP, table + "prod-users"))
        .contains("GetItem", "PutItem", "DeleteItem");
    assertThat(usual.actions(SHOP, table + "Shop.openOrders_table"))
        .contains("GetItem")
        .doesNotContain("PutItem");
    assertThat(usual.actions(SHOP, table + "audit2log-v2"))
        .contains("PutItem")
        .doesNotContain("GetItem");
    assertThat(usual.actions(SHOP, table + "sessions")).isEmpty();
    assertThat(extended.actions("TidyFunction", table + "users-Beta"))
        .contains("GetItem")
        .doesNotContain("PutItem");
  }

  @Test
  void noBucketLevelCanExpireTheBucket() {
    assertThat(usual.actions(SHOP, "arn:aws:s3:::company-archive/*"))
        .contains("GetObject", "PutObject", "DeleteObject", "AbortMultipartUpload");
    assertThat(usual.actions(SHOP, "arn:aws:s3:::assets.example.com/*"))
        .contains("GetObject")
        .doesNotContain("PutObject");
    assertThat(usual.actions(SHOP, "arn:aws:s3:::exports-bucket/*"))
        .contains("PutObject")
        .doesNotContain("GetObject", "DeleteObject");
    assertThat(usual.resources().toString()).doesNotContain("PutLifecycleConfiguration");
  }

  @Test
  void queuePoliciesNameTheQueueAndNotItsUrl() {
    String queue = "arn:aws:sqs:r:1:";

    assertThat(usual.actions(SHOP, queue + "jobs-queue"))
        .contains("SendMessage*", "ReceiveMessage", "GetQueueUrl");
    assertThat(usual.actions(SHOP, queue + "ledger.fifo"))
        .contains("SendMessage*", "ReceiveMessage");
    assertThat(usual.actions(SHOP, queue + "payments.fifo"))
        .containsExactly("GetQueueUrl", "SendMessage*");
    assertThat(usual.actions(SHOP, queue + "mail_out"))
        .contains("ReceiveMessage")
        .doesNotContain("SendMessage*");
    assertThat(
            extended.statements(SHOP).stream()
                .flatMap(statement -> statement.findParents("Fn::Sub").stream())
                .map(extended::text))
        .noneMatch(arn -> arn.contains("https:"));
    assertThat(usual.properties("JobsQueue").has("FifoQueue")).isFalse();
  }

  @Test
  void keysGetTheActionsOfTheirUsage() {
    assertThat(usual.actions(KEYS, "<AppKey.Arn>"))
        .containsExactly("Decrypt", "DescribeKey", "Encrypt", "GenerateDataKey");
    assertThat(usual.actions(KEYS, "<ShopDataKey.Arn>"))
        .containsExactly("Encrypt", "GenerateDataKey");
    assertThat(usual.actions(KEYS, "<ShopInboxKeyKey.Arn>")).containsExactly("Decrypt");
    assertThat(usual.actions(KEYS, "<ShopSigningKey.Arn>"))
        .containsExactly("DescribeKey", "GetPublicKey", "Sign", "Verify");
    assertThat(usual.actions(KEYS, "<ShopSealingKey.Arn>"))
        .containsExactly("Decrypt", "DescribeKey", "Encrypt", "GetPublicKey");
    assertThat(usual.actions(KEYS, "<ShopMacKey.Arn>"))
        .containsExactly("DescribeKey", "GenerateMac", "VerifyMac");
    assertThat(usual.actions(KEYS, "arn:aws:kms:r:1:key/1234abcd-12ab-34cd-56ef-1234567890ab"))
        .contains("Decrypt");
  }

  @Test
  void onlySymmetricKeysRotateAndAliasesHaveTheirPrefix() {
    assertThat(usual.ofType("AWS::KMS::Key"))
        .allSatisfy(
            key ->
                assertThat(key.has("EnableKeyRotation"))
                    .isEqualTo(key.get("KeySpec").asText().equals("SYMMETRIC_DEFAULT")));
    assertThat(usual.ofType("AWS::KMS::Alias"))
        .map(alias -> alias.get("AliasName").asText())
        .contains("alias/shop/data", "alias/shop_mac");
  }

  @Test
  void aKeyThatIsGivenByAliasIsGrantedByCondition() {
    assertThat(extended.statements(SHOP))
        .filteredOn(
            statement -> extended.text(statement.get("Resource")).equals("arn:aws:kms:r:1:key/*"))
        .map(
            statement ->
                statement.at("/Condition/ForAnyValue:StringEquals/kms:ResourceAliases").asText())
        .containsExactly("alias/company");
  }

  @Test
  void aRefAsAPolicysResourceIsTheArn() {
    assertThat(extended.actions(SHOP, "<ShopSigningKey.Arn>"))
        .containsExactly("GetPublicKey", "ListGrants", "Verify");
    assertThat(extended.actions(SHOP, "<ShopMacKey.Arn>"))
        .containsExactly("GenerateMac", "ListKeyPolicies");
    assertThat(extended.actions(SHOP, "arn:aws:dynamodb:r:1:table/users-Beta/index/ByMail"))
        .containsExactly("PartiQLSelect");
  }

  @Test
  void whatIsRetainedIsRetainedOnReplacementToo() {
    for (String id :
        List.of(
            "UsersTable",
            "UserUploadsBucket",
            "JobsQueue",
            "JobsDLQueue",
            "ShopMacKey",
            "ShopMacKeyAlias")) {
      assertThat(
              List.of(
                  usual.resource(id).get("DeletionPolicy").asText(),
                  usual.resource(id).get("UpdateReplacePolicy").asText()))
          .as(id)
          .containsOnly("Retain");
    }
  }

  @Test
  void existingResourcesAreNamedAndNotCreated() {
    assertThat(usual.variables(SHOP))
        .containsEntry("PROD_USERS_TABLE", "prod-users")
        .containsEntry("COMPANY_ARCHIVE_BUCKET", "company-archive")
        .containsEntry("LEDGER_QUEUE_URL", "https://sqs.r.amazonaws.com/1/ledger.fifo");
    assertThat(usual.variables(KEYS))
        .containsEntry("LICENCE", "/company/licence")
        .containsEntry("OLD_KEY", "1234abcd-12ab-34cd-56ef-1234567890ab");
    assertThat(usual.resources().fieldNames())
        .toIterable()
        .doesNotContain(
            "ProdUsersTable", "CompanyArchiveBucket", "LedgerQueue", "CompanyLicenceParameter");
  }

  @Test
  void isolatedStagesShareNoNameButThoseOfExistingResources() {
    assertThat(extended.variables(SHOP))
        .containsEntry("PEOPLE", "users-Beta")
        .containsEntry("PHOTOS", "shop-photos-beta")
        .containsEntry("JOBS", "https://sqs.r.amazonaws.com/1/jobs-Beta")
        .containsEntry("NEXT_QUEUE", "https://sqs.r.amazonaws.com/1/jobs-Beta")
        .containsEntry("MODE_PATH", "/Beta/shop/mode")
        .containsEntry("THEIR_URL", "https://sqs.r.amazonaws.com/1/theirs");
    assertThat(extended.properties("ShopSigningKeyAlias").get("AliasName").asText())
        .isEqualTo("alias/shop/signing-Beta");
  }

  @Test
  void secretsAreResolvedOrLoadedAndNeverWritten() {
    assertThat(usual.variables(SHOP))
        .containsEntry("SECRET_DB", "{{resolve:ssm:/shop/SECRET_DB}}")
        .containsEntry("DB_NAME", "{{resolve:ssm:/prod/db/name:3}}");
    assertThat(extended.variables(SHOP))
        .doesNotContainKeys("SECRET_DB", "DB_WORD")
        .containsEntry(
            "DEPLOYLESS_SECRETS", "SECRET_DB=/shop/Beta/SECRET_DB,DB_WORD=/prod/db/word:3");
    assertThat(extended.actions(SHOP, PARAMETER + "/shop/Beta/SECRET_DB"))
        .containsExactly("GetParameters");
    assertThat(extended.actions(SHOP, PARAMETER + "/prod/db/word"))
        .containsExactly("GetParameters");
    assertThat(extended.statements(SHOP))
        .filteredOn(statement -> statement.get("Resource").asText().equals("*"))
        .isNotEmpty()
        .allMatch(
            statement ->
                statement.at("/Condition/StringLike").has("kms:EncryptionContext:PARAMETER_ARN"));
    assertThat(usual.resources().toString() + extended.resources())
        .doesNotContain("swordfish", "ssm-secure");
  }

  @Test
  void handlersAndSplitRoutesGetTheirFeaturesResources() {
    for (String function :
        List.of("ExportKeysFunction", "RotateKeysFunction", "Importkeysv2Function")) {
      assertThat(usual.variables(function)).containsAllEntriesOf(usual.variables(KEYS));
      assertThat(usual.statements(function)).isEqualTo(usual.statements(KEYS));
    }
  }

  @Test
  void logGroupsDoNotWaitForTheirFunctions() {
    assertThat(usual.text(usual.properties(SHOP).at("/LoggingConfig/LogGroup")))
        .isEqualTo("<ShopFunctionLogGroup>");
    assertThat(usual.text(usual.properties("ShopFunctionLogGroup").get("LogGroupName")))
        .isEqualTo("/aws/lambda/stack/ShopFunction");
    assertThat(extended.properties("TidyFunctionLogGroup").get("RetentionInDays").asInt())
        .isEqualTo(3288);
  }

  @Test
  void callersReachTheAlias() {
    assertThat(usual.properties(SHOP).get("ReservedConcurrentExecutions").asInt()).isEqualTo(10);
    assertThat(
            usual
                .properties("ShopFunctionAliaslive")
                .at("/ProvisionedConcurrencyConfig/ProvisionedConcurrentExecutions")
                .asInt())
        .isEqualTo(3);
    assertThat(usual.text(usual.properties("ShopFunctionApiPermission").get("FunctionName")))
        .isEqualTo("<ShopFunctionAliaslive>");
    assertThat(extended.ofType("AWS::Lambda::EventSourceMapping"))
        .hasSize(5)
        .map(mapping -> extended.text(mapping.get("FunctionName")))
        .containsOnly("<ConsumeFunctionAliaslive>");
    assertThat(extended.properties(SHOP).at("/SnapStart/ApplyOn").asText())
        .isEqualTo("PublishedVersions");
  }

  @Test
  void aNewTimeoutPublishesAVersion() throws IOException {
    Path changed = usual.template().resolveSibling("changed.yaml");
    Files.writeString(
        changed, Files.readString(usual.template()).replace("Timeout: 20", "Timeout: 21"));
    String version = "/ShopFunctionAliaslive/Properties/FunctionVersion/Fn::GetAtt/0";

    assertThat(Sam.expand(changed).get("Resources").at(version).asText())
        .startsWith("ShopFunctionVersion")
        .isNotEqualTo(usual.resources().at(version).asText());
  }

  @Test
  void eachAlarmWatchesOneFunction() {
    JsonNode duration = usual.properties("ShopFunctionDurationAlarm");

    assertThat(duration.get("Threshold").asInt()).isEqualTo(10_000);
    assertThat(duration.at("/AlarmActions/0").asText()).endsWith(":alerts");
    assertThat(usual.text(duration.at("/Dimensions/0/Value"))).isEqualTo("<ShopFunction>");
    assertThat(usual.ofType("AWS::CloudWatch::Alarm"))
        .hasSize(3 * usual.ofType("AWS::Lambda::Function").size())
        .allMatch(
            alarm ->
                alarm.get("EvaluationPeriods").asInt() == 1 && alarm.get("Dimensions").size() == 1);
    assertThat(extended.resources().has("ResizeFunctionErrorsAlarm")).isFalse();
  }

  @Test
  void aFunctionHasOneArchitectureAndItsOwnNetwork() {
    assertThat(extended.properties("TidyFunction").get("Architectures"))
        .hasToString("[\"x86_64\"]");
    assertThat(extended.properties("TidyFunction").at("/VpcConfig/SubnetIds"))
        .hasToString("[\"subnet-0000000b\"]");
    assertThat(extended.properties(SHOP).at("/VpcConfig/SubnetIds"))
        .hasToString("[\"subnet-0000000a\"]");
    assertThat(extended.properties("ShopFunctionRole").get("ManagedPolicyArns").toString())
        .contains("AWSLambdaVPCAccessExecutionRole");
    assertThat(extended.properties("ConsumeFunction").has("VpcConfig")).isFalse();
  }

  @Test
  void aConsumerMayReadItsSourcesAndNoOthers() {
    String consumer = "ConsumeFunction";

    assertThat(extended.actions(consumer, "arn:aws:sqs:us-east-1:123456789012:outside.fifo"))
        .contains("ReceiveMessage", "DeleteMessage", "GetQueueAttributes");
    assertThat(extended.actions(consumer, "<UsersTable.StreamArn>"))
        .contains("GetRecords", "GetShardIterator", "DescribeStream");
    assertThat(extended.properties("ConsumeFunctionRole").get("ManagedPolicyArns")).hasSize(1);
    assertThat(extended.properties("ConsumeFunctionJobsQueueMapping").get("FunctionResponseTypes"))
        .hasToString("[\"ReportBatchItemFailures\"]");
    assertThat(
            extended.properties("ConsumeFunctionTheirsQueueMapping").has("FunctionResponseTypes"))
        .isFalse();
  }

  @Test
  void aBucketWaitsForTheFunctionThatItNotifiesAndNotTheReverse() {
    assertThat(extended.resource("ShopPhotosBucket").get("DependsOn"))
        .hasToString("[\"ResizeFunctionShopPhotosBucketPermission\"]");
    assertThat(
            extended
                .properties("ShopPhotosBucket")
                .at("/NotificationConfiguration/LambdaConfigurations")
                .findValuesAsText("Event"))
        .containsExactly("s3:ObjectCreated:*", "s3:ObjectRemoved:*");
    assertThat(extended.actions("ResizeFunction", "arn:aws:s3:::shop-photos-beta/*"))
        .contains("GetObject");
    assertThat(
            extended.resource("ResizeFunction").toString()
                + extended.resource("ResizeFunctionRole"))
        .doesNotContain("ShopPhotosBucket");
  }

  @Test
  void everyCallerHasItsPermission() {
    assertThat(extended.ofType("AWS::Lambda::Permission"))
        .filteredOn(
            permission ->
                extended.text(permission.get("FunctionName")).equals("<ResizeFunctionAliaslive>"))
        .allMatch(permission -> permission.has("SourceArn"))
        .map(permission -> permission.get("Principal").asText())
        .containsExactlyInAnyOrder(
            "s3.amazonaws.com",
            "sns.amazonaws.com",
            "events.amazonaws.com",
            "events.amazonaws.com");
    assertThat(extended.actions("ResizeFunction", "arn:aws:sqs:r:1:stack-shop-dlq"))
        .containsExactly("SendMessage");
  }

  @Test
  void textStaysText() {
    String written = "it's \"${AWS::AccountId}\" {{name}} $& \\ #: !Ref\né😀";

    assertThat(
            List.of(
                text.properties(SHOP).get("Description"),
                text.properties(SHOP).at("/Environment/Variables/OWN"),
                text.properties("TidyFunctionSchedule").get("Description"),
                text.properties("DataKey").get("Description"),
                text.properties("ShopNoteParameter").get("Description")))
        .map(JsonNode::textValue)
        .containsOnly(written);
    assertThat(
            text.properties(SHOP)
                .at("/Environment/Variables")
                .valueStream()
                .map(JsonNode::textValue))
        .contains("no", "1e3", "0123", "2024-01-01", "~", "", "a: b # c", "{{x}} \"y\"");
  }
}
