/**
 * From Python sources to the project model: starts the app in the evaluator, gives each route an
 * owner, and assembles the functions. Start at {@link io.deployless.discovery.Discovery}. Internal.
 */
package io.deployless.discovery;
