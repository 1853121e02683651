package io.deployless.deploy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import software.amazon.awssdk.core.SdkField;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.core.util.SdkAutoConstructList;
import software.amazon.awssdk.core.util.SdkAutoConstructMap;

/** Writes the SDK's objects in AWS's query and JSON protocols, by the names in their models. */
final class Wire {
  private Wire() {}

  static String xml(String element, Object value) {
    return "<" + element + ">" + content(plain(value)) + "</" + element + ">";
  }

  private static String content(Object value) {
    if (value instanceof Map<?, ?> members) {
      return members.entrySet().stream()
          .map(member -> xml(member.getKey().toString(), member.getValue()))
          .collect(Collectors.joining());
    } else if (value instanceof List<?> items) {
      return items.stream().map(item -> xml("member", item)).collect(Collectors.joining());
    }
    return value.toString().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  static String json(Object value) {
    return new ObjectMapper().valueToTree(plain(value)).toString();
  }

  private static Object plain(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Wire::plain).toList();
    } else if (value instanceof SdkPojo object) {
      Map<String, Object> members = new LinkedHashMap<>();
      for (SdkField<?> field : object.sdkFields()) {
        Object member = field.getValueOrDefault(object);
        if (member != null
            && !(member instanceof SdkAutoConstructList)
            && !(member instanceof SdkAutoConstructMap)) {
          members.put(field.locationName(), plain(member));
        }
      }
      return members;
    }
    return value;
  }
}
