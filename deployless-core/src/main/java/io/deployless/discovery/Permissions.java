package io.deployless.discovery;

import io.deployless.discovery.dpl.Configuration;
import io.deployless.discovery.routing.Attachment;
import io.deployless.discovery.split.CodeRange;
import io.deployless.discovery.split.FeatureMap;
import io.deployless.discovery.split.ResourceIndex;
import io.deployless.discovery.split.ResourceReach;
import io.deployless.discovery.split.SideEffects;
import io.deployless.discovery.startup.Startup;
import io.deployless.model.Grant;
import io.deployless.model.Resource;
import io.deployless.python.eval.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Works out which resources each function may use, and at which level. */
final class Permissions {
  private final Startup startup;
  private final FeatureMap features;
  private final Declarations declarations;
  private final SideEffects sideEffects;
  private final ResourceReach none;
  private final ResourceReach everyRequest;
  private final Map<List<Object>, List<Resource>> ofFeatures = new HashMap<>();

  Permissions(
      Startup startup,
      FeatureMap features,
      Declarations declarations,
      SideEffects sideEffects,
      ResourceIndex index) {
    this.startup = startup;
    this.features = features;
    this.declarations = declarations;
    this.sideEffects = sideEffects;
    List<Value> views = new ArrayList<>();
    startup.urlMap().routes().forEach(route -> views.addAll(route.attachment().views()));
    startup.urlMap().gaps().forEach(gap -> views.addAll(gap.attachment().views()));
    none = new ResourceReach(startup.evaluation().modules(), index, CodeRange.ofAll(views));
    everyRequest = none.forStartUp();
    startup.started().ifPresent(app -> app.code().forEach(everyRequest::add));
    CodeRange.ofAll(sideEffects.hooks()).forEach(everyRequest::add);
  }

  /**
   * A function's grants.
   *
   * @param real the modules in its bundle
   */
  List<Grant> of(Unit unit, Set<String> real) {
    Map<String, List<Grant>> grants = new TreeMap<>();
    for (Resource reached : reached(unit, real)) {
      Resource resource = startup.evaluation().dpl().canonicalOf(reached);
      grants.put(
          resource.logicalId(),
          List.of(new Grant(resource, Grant.DEFAULT_LEVEL, reached.origin().span())));
    }
    // A level that is set outside the features limits the shared code in each of them.
    for (Configuration call : declarations.of(Optional.empty())) {
      levels(call).forEach(grants::replace);
    }
    unit.guests.forEach(
        guest -> declarations.of(Optional.of(guest)).forEach(call -> grants.putAll(levels(call))));
    declarations.of(unit.feature).forEach(call -> grants.putAll(levels(call)));
    unit.handler.ifPresent(handler -> grants.putAll(levels(handler.own())));
    return grants.values().stream().flatMap(List::stream).toList();
  }

  private List<Resource> reached(Unit unit, Set<String> real) {
    List<Resource> found =
        new ArrayList<>(
            ofFeatures.computeIfAbsent(
                List.of(unit.isHttp(), unit.served()), key -> ofFeatures(unit)));
    Set<CodeRange> elsewhere = new LinkedHashSet<>();
    for (Attachment attachment : unit.attachments) {
      elsewhere.addAll(CodeRange.ofAll(attachment.views()));
      attachment
          .groups()
          .forEach(group -> elsewhere.addAll(CodeRange.ofAll(sideEffects.hooksOf(group))));
    }
    unit.handler.ifPresent(
        handler -> {
          elsewhere.addAll(CodeRange.ofAll(List.of(handler.target())));
        });
    elsewhere.removeIf(
        code -> unit.feature.isPresent() && features.ofModule(code.module()).equals(unit.feature));
    boolean wholeApp = features.names().isEmpty() && unit.handler.isEmpty();
    if (!elsewhere.isEmpty() || wholeApp) {
      ResourceReach reach = start(unit);
      elsewhere.forEach(reach::add);
      if (wholeApp) {
        real.forEach(reach::addModule);
      }
      found.addAll(reach.resources());
    }
    return found;
  }

  private List<Resource> ofFeatures(Unit unit) {
    ResourceReach reach = start(unit);
    unit.served().forEach(feature -> features.modules(feature).forEach(reach::addModule));
    return reach.resources();
  }

  private ResourceReach start(Unit unit) {
    return (unit.isHttp() ? everyRequest : none).continued();
  }

  private static Map<String, List<Grant>> levels(Configuration call) {
    return call.grants().stream()
        .collect(Collectors.groupingBy(grant -> grant.resource().logicalId()));
  }
}
