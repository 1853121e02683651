/**
 * Reads Python source, up to 3.14, into an immutable syntax tree. Start at {@code SourceTree} for a
 * project and at {@code PythonParser} for one text. Internal.
 */
package io.deployless.python.syntax;
