/**
 * The library's entry point, {@link io.deployless.Deployless}, with its requests and results. This
 * package, {@code diagnostic}, {@code progress} and {@code model} are the public API.
 */
package io.deployless;
