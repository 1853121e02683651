package io.deployless.deploy;

import io.deployless.model.Document;
import io.deployless.template.CodeLocations;

/** A way to get code and a template into a stack. */
interface Engine {
  /** Where the template will find the code. */
  CodeLocations code();

  /**
   * Creates or updates the stack.
   *
   * @param creates whether the stack is yet to be created
   * @return whether it changed
   */
  boolean apply(String stack, boolean creates, Document template);
}
