/** Working with functions that are deployed: their logs, and calls to them. Internal. */
package io.deployless.deploy.function;
