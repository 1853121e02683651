package io.deployless.python.eval;

import io.deployless.diagnostic.Span;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A value that cannot be known without running the code. It remembers where it came from. */
public final class Unknown extends PyObject {
  private static final int MAX_PATH = 300;

  private final String description;
  private Span source;
  private String path = "";
  private Origin root;
  private @Nullable Unknown parent;
  private @Nullable String prefix;
  private List<Value> arguments = List.of();
  private List<Value> alternatives = List.of();
  private @Nullable Value method;

  /**
   * Makes one that derives from nothing.
   *
   * @param description a noun phrase, such as "the environment variable TOKEN"
   */
  public Unknown(Origin origin, String description) {
    super(origin);
    this.description = description;
    this.source = origin.span();
    this.root = origin;
  }

  /** A library's module, or a name in it. */
  public static Unknown library(Origin origin, String path) {
    Unknown unknown = new Unknown(origin, "");
    unknown.path = path;
    return unknown;
  }

  /** Where knowledge was lost: the place to show the user. */
  public Span span() {
    return source;
  }

  /** A noun phrase for messages. */
  public String description() {
    return description.isEmpty() ? "the value of " + path : description;
  }

  /**
   * How it is reached from a library, as in {@code flask_login.LoginManager().user_loader}, with
   * {@code ()} for a call and {@code []} for a subscript. Empty if it is not.
   */
  public String path() {
    return path;
  }

  /** Where the object at its root was made: the first call on its path, or else the import. */
  public Origin root() {
    return root;
  }

  /** What it is an attribute, item or result of. */
  public Optional<Unknown> parent() {
    return Optional.ofNullable(parent);
  }

  /** Present if it is known to be a string: the text that it starts with, which may be empty. */
  public Optional<String> prefix() {
    return Optional.ofNullable(prefix);
  }

  /** The arguments of the call, or the indexes of the subscript, that gave it. */
  public List<Value> arguments() {
    return arguments;
  }

  /** The values that it is one of, where an unknown condition chose between them; or none. */
  public List<Value> alternatives() {
    return alternatives;
  }

  /** A value computed from this one, which is unknown for the same reason. */
  public Unknown derived(Origin origin) {
    Unknown next = new Unknown(origin, description());
    next.source = source;
    return next;
  }

  /** A string computed from this value, with the text that it is known to start with. */
  public Unknown asString(Origin origin, String start) {
    Unknown next = derived(origin);
    next.prefix = start;
    return next;
  }

  /** An attribute of this value. */
  public Unknown attribute(Origin origin, String name) {
    return step(origin, "." + name);
  }

  /** The result of calling this value. */
  public Unknown result(Origin origin, List<Value> given) {
    Unknown next = step(origin, "()");
    next.arguments = List.copyOf(given);
    if (!path.isEmpty() && !path.contains("(")) {
      next.root = origin;
    }
    return next;
  }

  Unknown item(Origin origin, Value index) {
    Unknown next = step(origin, "[]");
    next.arguments = index instanceof PyTuple tuple ? tuple.items() : List.of(index);
    return next;
  }

  Unknown choosing(Origin origin, List<Value> options, @Nullable String start) {
    Unknown next = derived(origin);
    next.alternatives = List.copyOf(options);
    next.prefix = start;
    return next;
  }

  /** What this decorator's result gives on an instance: a value, or else this method. */
  Unknown asMethod(Origin origin, Value bound) {
    Unknown next = derived(origin);
    next.method = bound;
    next.arguments = List.of(bound);
    return next;
  }

  /** What a call of this value is taken to call. */
  @Nullable Value method() {
    return method;
  }

  private Unknown step(Origin origin, String suffix) {
    boolean onPath = !path.isEmpty() && path.length() < MAX_PATH;
    Unknown next = onPath ? library(origin, path + suffix) : derived(origin);
    next.root = root;
    next.parent = this;
    return next;
  }

  @Override
  public String typeName() {
    return "unknown";
  }

  @Override
  public String toString() {
    return "<unknown: " + description() + ">";
  }
}
