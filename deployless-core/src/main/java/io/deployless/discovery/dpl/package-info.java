/**
 * The Python module {@code deployless}, as built-ins of the evaluator. It checks the names and
 * types of arguments, and leaves their ranges to validation. Internal.
 */
package io.deployless.discovery.dpl;
