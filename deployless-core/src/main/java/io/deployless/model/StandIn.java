package io.deployless.model;

import java.util.List;

/**
 * What importing an absent module does to the app's routing, as steps to replay. With it, a
 * function knows every rule without holding other features' views. It has no line numbers, so that
 * it changes only when the routes do.
 */
public record StandIn(String module, boolean isPackage, List<Step> steps) {

  /** One effect of the module's body. Symbols name globals that exist when the step runs. */
  public sealed interface Step {}

  /** Imports another of the project's modules, real or absent. */
  public record Import(String module) implements Step {}

  /** Binds a global to an object that another global holds, or to a module if its name is empty. */
  public record Bind(String name, Symbol source) implements Step {}

  /** Binds a global to a new {@code flask.Blueprint} or {@code fastapi.APIRouter}. */
  public record Create(String name, Framework framework, Document.Mapping keywords)
      implements Step {}

  /**
   * Adds a rule whose view never runs, as {@code add_url_rule(rule, endpoint, **keywords)} or
   * {@code add_api_route(rule, name=endpoint, **keywords)} would.
   */
  public record AddRule(Symbol target, String rule, String endpoint, Document.Mapping keywords)
      implements Step {}

  /** Calls {@code register_blueprint} or {@code include_router} on the parent. */
  public record Nest(Symbol parent, Symbol child, Document.Mapping keywords) implements Step {}
}
