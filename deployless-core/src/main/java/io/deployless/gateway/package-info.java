/** Turns routes into paths that API Gateway accepts, each with one function and auth. Internal. */
package io.deployless.gateway;
