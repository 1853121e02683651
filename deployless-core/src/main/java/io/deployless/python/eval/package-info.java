/**
 * A bounded partial evaluator of Python, which knows no framework. It runs module bodies and
 * functions with one extra value, {@link io.deployless.python.eval.Unknown}. Start at {@link
 * io.deployless.python.eval.Interpreter}. Internal.
 */
package io.deployless.python.eval;
