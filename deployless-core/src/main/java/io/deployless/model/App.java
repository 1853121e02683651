package io.deployless.model;

import java.util.List;

/**
 * The web app.
 *
 * @param defaultFunction the logical ID of the function that answers unknown paths and methods
 * @param adopted blueprints or routers to register on the entry's app, in order, because the app's
 *     own code knows of no feature
 */
public record App(Framework framework, Entry entry, String defaultFunction, List<Symbol> adopted) {

  public App(Framework framework, Entry entry, String defaultFunction) {
    this(framework, entry, defaultFunction, List.of());
  }

  /** How a bundle obtains the app object. */
  public sealed interface Entry {}

  /** A module's global that is the app, or a WSGI or ASGI wrapper around it. */
  public record Instance(Symbol symbol) implements Entry {}

  /** A function that returns the app when called with these literal arguments. */
  public record Factory(Symbol symbol, List<Document> arguments, Document.Mapping keywords)
      implements Entry {}

  /** There is no app object: make one, register these groups in order, then run the hooks. */
  public record Assembled(List<Symbol> groups, List<Symbol> hooks) implements Entry {}
}
