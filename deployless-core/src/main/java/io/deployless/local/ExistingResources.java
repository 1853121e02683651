package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.deployless.model.Resource;
import io.deployless.model.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A template has no entry for a resource that exists elsewhere, so one is made up for moto. */
final class ExistingResources {
  private ExistingResources() {}

  static JsonNode entry(Resource resource, Settings settings) {
    String name = resource.physicalName(settings);
    ObjectNode entry = Json.object();
    ObjectNode properties = entry.putObject("Properties");
    if (resource instanceof Resource.Table table) {
      entry.put("Type", "AWS::DynamoDB::Table");
      properties.put("TableName", name).put("BillingMode", "PAY_PER_REQUEST");
      Map<String, String> types = new TreeMap<>();
      addKeys(properties, table.partitionKey(), table.sortKey(), types);
      for (Resource.Table.Index index : table.indexes()) {
        ObjectNode added = properties.withArrayProperty("GlobalSecondaryIndexes").addObject();
        added.put("IndexName", index.name()).putObject("Projection").put("ProjectionType", "ALL");
        addKeys(added, index.partitionKey(), index.sortKey(), types);
      }
      types.forEach(
          (attribute, type) ->
              properties
                  .withArrayProperty("AttributeDefinitions")
                  .addObject()
                  .put("AttributeName", attribute)
                  .put("AttributeType", type));
    } else if (resource instanceof Resource.Bucket) {
      entry.put("Type", "AWS::S3::Bucket");
      properties.put("BucketName", name);
    } else if (resource instanceof Resource.Queue queue) {
      entry.put("Type", "AWS::SQS::Queue");
      properties.put("QueueName", name).put("VisibilityTimeout", queue.visibilityTimeout());
      if (queue.fifo()) {
        properties.put("FifoQueue", true).put("ContentBasedDeduplication", true);
      }
    } else if (resource instanceof Resource.Key key) {
      entry.put("Type", "AWS::KMS::Key");
      properties.put("KeyId", name).put("KeyUsage", key.usage()).put("KeySpec", key.spec());
    } else if (resource instanceof Resource.Parameter parameter) {
      entry.put("Type", "AWS::SSM::Parameter");
      properties.put("Name", name).put("Type", parameter.type());
      properties.put("Value", parameter.value().isEmpty() ? "local" : parameter.value());
    }
    return entry;
  }

  private static void addKeys(
      ObjectNode owner,
      Resource.Table.Attribute partition,
      Optional<Resource.Table.Attribute> sort,
      Map<String, String> types) {
    for (Resource.Table.Attribute key :
        Stream.concat(Stream.of(partition), sort.stream()).toList()) {
      types.put(key.name(), key.type());
      String role = owner.has("KeySchema") ? "RANGE" : "HASH";
      owner
          .withArrayProperty("KeySchema")
          .addObject()
          .put("AttributeName", key.name())
          .put("KeyType", role);
    }
  }
}
