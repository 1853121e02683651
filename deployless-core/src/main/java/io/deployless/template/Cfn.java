package io.deployless.template;

import io.deployless.model.Document;
import io.deployless.model.Lambda;
import io.deployless.model.Settings;
import java.util.ArrayList;
import java.util.List;

/** The small pieces of CloudFormation's syntax. */
final class Cfn {
  private Cfn() {}

  static Document ref(String logicalId) {
    return Document.mapping().put("Ref", logicalId).build();
  }

  static Document getAtt(String logicalId, String attribute) {
    return Document.mapping()
        .put("Fn::GetAtt", Document.texts(List.of(logicalId, attribute)))
        .build();
  }

  /** The simplest expression that means the same as this {@code Fn::Sub} text. */
  static Document sub(String text) {
    if (!text.contains("${")) {
      return Document.of(text);
    }
    if (text.lastIndexOf("${") == 0
        && text.indexOf('}') == text.length() - 1
        && text.charAt(2) != '!') {
      String name = text.substring(2, text.length() - 1);
      int dot = name.indexOf('.');
      return dot < 0 ? ref(name) : getAtt(name.substring(0, dot), name.substring(dot + 1));
    }
    return Document.mapping().put("Fn::Sub", text).build();
  }

  /** The user's text, such that {@link #sub} leaves it as it is. */
  static String literal(String text) {
    return text.replace("${", "${!");
  }

  /** The start of an ARN in the stack's own account and region, as {@code Fn::Sub} text. */
  static String arnPrefix(String service) {
    return "arn:${AWS::Partition}:" + service + ":${AWS::Region}:${AWS::AccountId}:";
  }

  /** What callers invoke: the function's alias where it has one. */
  static Document target(Lambda lambda) {
    return lambda.options().hasAlias()
        ? ref(lambda.logicalId() + ".Alias")
        : getAtt(lambda.logicalId(), "Arn");
  }

  static Document.Builder entry(String key, Document value) {
    return Document.mapping().put(key, value);
  }

  static Document.Builder resource(String type, Document.Builder properties) {
    return Document.mapping().put("Type", type).put("Properties", properties);
  }

  /** Adds tags as a list of keys and values, the form that most resource types take. */
  static Document.Builder tagged(Document.Builder properties, Settings settings) {
    List<Document> tags = new ArrayList<>();
    settings
        .tags()
        .forEach(
            (key, value) ->
                tags.add(Document.mapping().put("Key", key).put("Value", value).build()));
    return tags.isEmpty() ? properties : properties.put("Tags", Document.sequence(tags));
  }

  /** Adds tags as a mapping, the form that functions and parameters take. */
  static Document.Builder taggedByName(Document.Builder properties, Settings settings) {
    Document.Builder tags = Document.mapping();
    settings.tags().forEach(tags::put);
    return settings.tags().isEmpty() ? properties : properties.put("Tags", tags);
  }
}
