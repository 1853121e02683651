package io.deployless.template;

import io.deployless.model.Document;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One thing that a function's role may do.
 *
 * @param arns as {@code Fn::Sub} text
 * @param samPolicy the SAM policy template that says the same, if there is one
 */
record Permission(
    List<String> actions,
    List<String> arns,
    Optional<Document> condition,
    Optional<Document> samPolicy) {

  static Permission of(List<String> actions, String... arns) {
    return new Permission(actions, List.of(arns), Optional.empty(), Optional.empty());
  }

  static List<String> actions(String service, List<String> names) {
    return names.stream().map(name -> service + ":" + name).toList();
  }

  static Document policy(List<Document> statements) {
    return Document.mapping()
        .put("Version", "2012-10-17")
        .put("Statement", Document.sequence(statements))
        .build();
  }

  Permission when(Document.Builder test) {
    return new Permission(actions, arns, Optional.of(test.build()), samPolicy);
  }

  Permission named(String template, String parameter, String value) {
    Document policy =
        Document.mapping().put(template, Cfn.entry(parameter, Cfn.sub(value))).build();
    return new Permission(actions, arns, condition, Optional.of(policy));
  }

  /** These actions on both permissions' resources. */
  Permission and(Permission other) {
    List<String> both = Stream.concat(arns.stream(), other.arns.stream()).distinct().toList();
    return new Permission(actions, both, condition, Optional.empty());
  }

  Document statement() {
    Document.Builder statement =
        Document.mapping()
            .put("Effect", "Allow")
            .put("Action", Document.texts(actions))
            .put(
                "Resource",
                arns.size() == 1
                    ? Cfn.sub(arns.get(0))
                    : Document.sequence(arns.stream().map(Cfn::sub).toList()));
    condition.ifPresent(test -> statement.put("Condition", test));
    return statement.build();
  }
}
