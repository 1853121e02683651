package io.deployless.model;

import java.util.Optional;

/** The value of a function's environment variable. */
public sealed interface EnvValue {
  /** Text, as it is. */
  record Literal(String value) implements EnvValue {}

  /** An intrinsic function, such as {@code Ref}, that CloudFormation resolves. */
  record Intrinsic(Document expression) implements EnvValue {}

  /** A Parameter Store value. CloudFormation resolves a plain one; a secure one loads at start. */
  record Parameter(String name, boolean secure, Optional<Integer> version) implements EnvValue {}

  /** How to reach a resource: a queue's URL, a key's ID, or else the physical name. */
  record Address(Resource resource) implements EnvValue {}
}
