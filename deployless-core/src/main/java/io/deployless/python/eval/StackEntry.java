package io.deployless.python.eval;

import io.deployless.diagnostic.Span;

/**
 * One running body of the project's code.
 *
 * @param function a qualified name, or {@code <module>}
 * @param module the module that holds the code
 * @param span what it was evaluating
 */
public record StackEntry(String function, String module, Span span) {}
