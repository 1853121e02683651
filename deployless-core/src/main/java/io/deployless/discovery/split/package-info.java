/**
 * Decides what each function holds: which modules are real in its bundle, what stands in for the
 * others, and which resources its code can reach. Internal.
 */
package io.deployless.discovery.split;
