package io.deployless.python.eval;

import java.util.List;

/** Is told what evaluation does, in order. */
public interface Observer {

  /** A project module's body is about to run. */
  default void importStarted(PyModule module) {}

  default void importFinished(PyModule module) {}

  /**
   * An import reached a module, for the first time or not. Each package on the way is reported too,
   * as is the submodule in {@code from package import submodule}.
   *
   * @param importer the module that holds the import; empty for the host
   * @param module a project or native {@link PyModule}, or an {@link Unknown} for a library
   * @param at has the span and the running module, and no arguments
   */
  default void imported(String importer, String name, Value module, Call at) {}

  /**
   * A global of a project module was read from outside it: as an attribute, or by an import.
   *
   * @param reader the module that holds the code that read it; empty for the host
   */
  default void moduleRead(PyModule module, String name, String reader) {}

  /** Code that cannot be read was called. */
  default void opaqueCall(Unknown callee, Call call) {}

  /** A class was defined that has an unknown ancestor. */
  default void subclassedUnknown(PyClass type, Call at) {}

  /**
   * An attribute, global, item or element changed, in an unknown or in an object that was made
   * while another module's import was running.
   *
   * @param stored the values that went in, if any
   */
  default void mutated(PyObject target, List<Value> stored, Call at) {}

  /**
   * An environment variable was read.
   *
   * @param missing whether it is not set and Python would raise an uncaught {@code KeyError}
   */
  default void environmentRead(String name, boolean missing, Call at) {}

  /** Evaluation stepped over something. Each place is reported once. */
  default void failed(Failure failure) {}
}
