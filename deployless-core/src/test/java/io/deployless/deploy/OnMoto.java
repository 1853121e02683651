package io.deployless.deploy;

import io.deployless.deploy.account.Aws;
import io.deployless.testing.Moto;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.cloudformation.model.Stack;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Gives each test the project and an empty account on the moto server. */
abstract class OnMoto {
  static final String ARTIFACTS = "deployless-123456789012-" + Notes.REGION;
  private static final Map<String, AttributeValue> ITEM =
      Map.of("id", AttributeValue.fromS("first"));

  @TempDir static Path cache;
  Notes notes;
  Aws aws;

  @BeforeEach
  void start(@TempDir Path root) {
    notes = new Notes(root, cache, Moto.emptyAccount());
    aws = notes.account();
  }

  @AfterEach
  void close() {
    aws.close();
  }

  List<String> stacks() {
    return aws.cloudFormation().describeStacks().stacks().stream().map(Stack::stackName).toList();
  }

  String template(String stack) {
    return aws.cloudFormation().getTemplate(get -> get.stackName(stack)).templateBody();
  }

  void putItem(String table) {
    aws.dynamoDb().putItem(put -> put.tableName(table).item(ITEM));
  }

  boolean hasItem(String table) {
    return aws.dynamoDb().getItem(get -> get.tableName(table).key(ITEM)).hasItem();
  }

  /** Every uploaded object, by its key. */
  Map<String, byte[]> uploads() {
    Map<String, byte[]> objects = new TreeMap<>();
    aws.s3()
        .listObjectsV2Paginator(list -> list.bucket(ARTIFACTS))
        .contents()
        .forEach(
            object ->
                objects.put(
                    object.key(),
                    aws.s3()
                        .getObjectAsBytes(get -> get.bucket(ARTIFACTS).key(object.key()))
                        .asByteArray()));
    return objects;
  }
}
