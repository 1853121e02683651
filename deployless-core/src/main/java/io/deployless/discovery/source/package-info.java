/**
 * The project's Python files as modules, and what can be told about each without evaluating it:
 * what it imports, defines and mentions. Internal.
 */
package io.deployless.discovery.source;
