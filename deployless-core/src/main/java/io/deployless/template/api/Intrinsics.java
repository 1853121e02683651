package io.deployless.template.api;

import io.deployless.model.Document;
import java.util.List;

/** CloudFormation's functions, as the API's resources use them. */
final class Intrinsics {
  private Intrinsics() {}

  static Document ref(String logicalId) {
    return Document.mapping().put("Ref", logicalId).build();
  }

  static Document getAtt(String logicalId, String attribute) {
    return Document.mapping()
        .put("Fn::GetAtt", Document.texts(List.of(logicalId, attribute)))
        .build();
  }

  static Document sub(String pattern) {
    return Document.mapping().put("Fn::Sub", pattern).build();
  }

  /** A user's text as part of a {@link #sub} pattern. */
  static String verbatim(String text) {
    return text.replace("${", "${!");
  }

  static Document.Builder resource(String type, Document.Builder properties) {
    return Document.mapping().put("Type", type).put("Properties", properties);
  }
}
