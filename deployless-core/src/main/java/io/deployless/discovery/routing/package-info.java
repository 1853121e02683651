/**
 * What the model of a web framework reports, in terms that fit every framework, and the parts that
 * such models share. Internal.
 */
package io.deployless.discovery.routing;
