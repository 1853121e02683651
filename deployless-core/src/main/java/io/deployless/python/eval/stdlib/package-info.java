/**
 * Models of the parts of Python's standard library that start-up code uses. A result is CPython's
 * or unknown. What writes to disk or reaches the network is left out, so the host sees those calls.
 */
package io.deployless.python.eval.stdlib;
