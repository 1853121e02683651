package io.deployless.deploy.plan;

import java.util.Optional;

/**
 * One entry of a template's {@code Resources}.
 *
 * @param properties for a function, with the template's globals merged in
 */
public record StackResource(String logicalId, Node definition, Node properties) {

  public String type() {
    return definition.at("Type").brief();
  }

  public boolean isFunction() {
    return type().equals("AWS::Serverless::Function");
  }

  public Optional<Kind> kind() {
    return Kind.of(type());
  }

  public boolean holdsData() {
    return kind().filter(Kind::holdsData).isPresent();
  }

  /** The name that it has in the account, if the template chooses one. */
  public Optional<String> name() {
    return kind().map(kind -> kind.name(properties)).filter(Node::isPresent).map(Node::brief);
  }

  /** Whether AWS keeps it when it leaves the stack. */
  public boolean isRetained() {
    return definition.at("DeletionPolicy").brief().startsWith("Retain");
  }

  /** Such as {@code table users (UsersTable)}. */
  public String describe() {
    String noun = isFunction() ? "function" : kind().map(Kind::noun).orElseGet(this::type);
    return noun
        + " "
        + name()
            .filter(name -> !name.contains("${"))
            .map(name -> name + " (" + logicalId + ")")
            .orElse(logicalId);
  }
}
