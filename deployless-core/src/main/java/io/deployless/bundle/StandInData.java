package io.deployless.bundle;

import static io.deployless.bundle.FunctionData.symbol;

import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.StandIn;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.StringJoiner;

/** Writes a bundle's stand-ins for {@code stand_ins.py}, rendering each once for all bundles. */
final class StandInData {
  private final IdentityHashMap<StandIn, String> rendered = new IdentityHashMap<>();

  String of(List<StandIn> standIns) {
    StringJoiner json = new StringJoiner(",\n", "[", "]\n");
    for (StandIn standIn : standIns) {
      json.add(rendered.computeIfAbsent(standIn, StandInData::render));
    }
    return json.toString();
  }

  private static String render(StandIn standIn) {
    return DocumentJson.compact(
        Document.sequence(
            Document.of(standIn.module()),
            Document.of(standIn.isPackage()),
            Document.sequence(standIn.steps().stream().map(StandInData::step).toList())));
  }

  private static Document step(StandIn.Step step) {
    if (step instanceof StandIn.Import load) {
      return Document.sequence(Document.of("import"), Document.of(load.module()));
    } else if (step instanceof StandIn.Bind bind) {
      return Document.sequence(
          Document.of("bind"), Document.of(bind.name()), symbol(bind.source()));
    } else if (step instanceof StandIn.Create create) {
      return Document.sequence(
          Document.of("create"),
          Document.of(create.name()),
          Document.of(FunctionData.name(create.framework())),
          create.keywords());
    } else if (step instanceof StandIn.AddRule rule) {
      return Document.sequence(
          Document.of("rule"),
          symbol(rule.target()),
          Document.of(rule.rule()),
          Document.of(rule.endpoint()),
          rule.keywords());
    }
    StandIn.Nest nest = (StandIn.Nest) step;
    return Document.sequence(
        Document.of("nest"), symbol(nest.parent()), symbol(nest.child()), nest.keywords());
  }
}
