/**
 * Source text, positions in it, and the diagnostics that point at them. Diagnostics are values;
 * {@link io.deployless.diagnostic.DiagnosticRenderer} turns them into text. Public API.
 */
package io.deployless.diagnostic;
