/** What the model of a web framework reports, in terms that fit every framework. Internal. */
package io.deployless.discovery.routing;
