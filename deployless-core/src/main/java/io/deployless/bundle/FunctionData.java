package io.deployless.bundle;

import io.deployless.gateway.Operation;
import io.deployless.model.Api;
import io.deployless.model.App;
import io.deployless.model.Auth;
import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.Framework;
import io.deployless.model.Lambda;
import io.deployless.model.Project;
import io.deployless.model.Route;
import io.deployless.model.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Writes what the runtime has to know about one function. {@code data.py} describes the form. */
final class FunctionData {
  private final Project project;
  private final Map<String, List<Operation>> operations = new HashMap<>();
  private final IdentityHashMap<Route, Integer> positions = new IdentityHashMap<>();
  private final Map<Auth, Integer> auths = new HashMap<>();

  FunctionData(Project project, List<Operation> all) {
    this.project = project;
    for (Route route : project.routes()) {
      positions.put(route, positions.size());
      auths.putIfAbsent(route.auth(), auths.size());
    }
    for (Operation operation : all) {
      operations.computeIfAbsent(operation.function(), id -> new ArrayList<>()).add(operation);
      auths.putIfAbsent(operation.auth(), auths.size());
    }
  }

  /** The whole app's routes, which are the same text for every web function. */
  String routes() {
    List<Document> routes = new ArrayList<>();
    List<Document> hidden = new ArrayList<>();
    for (Route route : project.routes()) {
      routes.add(
          Document.sequence(
              Document.of(route.rule()),
              Document.texts(route.methods()),
              Document.of(route.endpoint()),
              number(auths, route.auth())));
      if (route.hidden()) {
        hidden.add(Document.texts(List.of(route.rule(), route.endpoint())));
      }
    }
    Document.Builder data =
        Document.mapping()
            .put("routes", Document.sequence(routes))
            .put("hidden", Document.sequence(hidden));
    return DocumentJson.compact(data.build()) + "\n";
  }

  String of(Lambda lambda, StandInData standIns) {
    Document.Builder data = Document.mapping().put("function", lambda.logicalId());
    if (!lambda.contents().standIns().isEmpty()) {
      data.put("unused_stand_ins", standIns.unusedBy(lambda));
    }
    if (lambda.role() instanceof Lambda.Cron cron) {
      data.put("handler", symbol(cron.handler()));
    } else if (lambda.role() instanceof Lambda.Standalone standalone) {
      data.put("handler", symbol(standalone.handler()));
    } else {
      data.put("web", web(project.app().orElseThrow(), lambda));
    }
    return DocumentJson.compact(data.build()) + "\n";
  }

  private Document.Builder web(App app, Lambda lambda) {
    Api api = project.settings().api();
    Document nothing = new Document.Nothing();
    return Document.mapping()
        .put("framework", name(app.framework()))
        .put("entry", entry(app.entry()).put("adopted", symbols(app.adopted())))
        .put("base_path", api.domain().map(Api.Domain::basePath).orElse(""))
        .put("operations", describe(operations.getOrDefault(lambda.logicalId(), List.of())))
        .put("cors", api.cors().map(FunctionData::cors).orElse(nothing))
        .put("listing_path", api.discovery().map(Document::of).orElse(nothing));
  }

  private static Document.Builder entry(App.Entry entry) {
    if (entry instanceof App.Instance instance) {
      return Document.mapping().put("instance", symbol(instance.symbol()));
    } else if (entry instanceof App.Factory factory) {
      return Document.mapping()
          .put("factory", symbol(factory.symbol()))
          .put("arguments", Document.sequence(factory.arguments()))
          .put("keywords", factory.keywords());
    }
    App.Assembled assembled = (App.Assembled) entry;
    return Document.mapping()
        .put("groups", symbols(assembled.groups()))
        .put("hooks", symbols(assembled.hooks()));
  }

  private Document.Builder describe(List<Operation> own) {
    Document.Builder byKey = Document.mapping();
    for (Operation operation : own) {
      byKey.put(
          operation.method() + " " + operation.path(),
          Document.sequence(
              Document.sequence(
                  operation.routes().stream().map(route -> number(positions, route)).toList()),
              Document.of(operation.admitsUnknown()),
              number(auths, operation.auth())));
    }
    return byKey;
  }

  private static <T> Document number(Map<T, Integer> numbers, T key) {
    return Document.of(Objects.requireNonNull(numbers.get(key)));
  }

  private static Document cors(Api.Cors cors) {
    return Document.mapping()
        .put("origins", Document.texts(cors.origins()))
        .put("methods", Document.texts(cors.methods()))
        .put("headers", Document.texts(cors.headers()))
        .put("expose_headers", Document.texts(cors.exposeHeaders()))
        .put("max_age", cors.maxAge().map(age -> Document.of(age)).orElse(new Document.Nothing()))
        .put("credentials", cors.credentials())
        .build();
  }

  static String name(Framework framework) {
    return framework.name().toLowerCase(Locale.ROOT);
  }

  static Document symbol(Symbol symbol) {
    return Document.of(symbol.module() + ":" + symbol.name());
  }

  private static Document symbols(List<Symbol> symbols) {
    return Document.sequence(symbols.stream().map(FunctionData::symbol).toList());
  }
}
