package io.deployless.bundle;

import static io.deployless.bundle.FunctionData.symbol;

import io.deployless.model.Document;
import io.deployless.model.DocumentJson;
import io.deployless.model.Lambda;
import io.deployless.model.StandIn;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The stand-ins of all functions, in one table for {@code stand_ins.py}. A function uses nearly all
 * of them, so a table for each would grow with the square of the number of features.
 */
final class StandInData {
  private final IdentityHashMap<StandIn, Integer> positions = new IdentityHashMap<>();
  private final Map<String, Integer> rows = new LinkedHashMap<>();

  StandInData(List<Lambda> lambdas) {
    for (Lambda lambda : lambdas) {
      for (StandIn standIn : lambda.contents().standIns()) {
        positions.computeIfAbsent(
            standIn, key -> rows.computeIfAbsent(render(key), row -> rows.size()));
      }
    }
  }

  String table() {
    return "[" + String.join(",\n", rows.keySet()) + "]\n";
  }

  /** The positions in the table of the stand-ins that are not this function's. */
  Document unusedBy(Lambda lambda) {
    BitSet unused = new BitSet();
    unused.set(0, rows.size());
    lambda.contents().standIns().stream().map(positions::get).forEach(unused::clear);
    return Document.sequence(unused.stream().mapToObj(Document::of).toList());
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
