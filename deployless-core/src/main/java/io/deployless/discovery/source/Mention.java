package io.deployless.discovery.source;

/** Something that code names, at an offset of its file. */
public sealed interface Mention {
  int at();

  /** Whether it stands in a function's body, and so is not reached by importing the module. */
  boolean deferred();

  /** A global of this module, or a name that a function imports. */
  record Use(int at, boolean deferred, Reference reference) implements Mention {}

  /** A short string literal, or a fixed part of an f-string. */
  record Text(int at, boolean deferred, String text) implements Mention {}

  /** The name of an attribute, whatever it is an attribute of. */
  record Attribute(int at, boolean deferred, String name) implements Mention {}

  /**
   * A call that imports a module by name: the fixed start of that name, and whether that is all.
   */
  record DynamicImport(int at, boolean deferred, String name, boolean whole) implements Mention {}
}
