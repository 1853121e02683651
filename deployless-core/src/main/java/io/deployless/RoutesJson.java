package io.deployless;

import io.deployless.diagnostic.Span;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.Project;
import io.deployless.model.Route;
import java.util.StringJoiner;

/** The route table for other programs: one entry for each rule of the app's URL map. */
final class RoutesJson {
  static final String NAME = "routes.json";

  private RoutesJson() {}

  static String of(Project project) {
    StringJoiner entries = new StringJoiner(",\n  ", "[\n  ", "\n]\n").setEmptyValue("[]\n");
    for (Route route : project.routes()) {
      entries.add(
          DocumentJson.compact(
              Document.mapping()
                  .put("rule", route.rule())
                  .put("methods", Document.texts(route.methods()))
                  .put("endpoint", route.endpoint())
                  .put("function", route.function())
                  .put("auth", route.auth().label())
                  .put("source", place(route.source()))
                  .build()));
    }
    return entries.toString();
  }

  /** A position as {@code path:line}. */
  static String place(Span span) {
    return span.file().path() + ":" + span.line();
  }
}
