/** Finds the app, evaluates its start-up, and keeps a journal of what that did. Internal. */
package io.deployless.discovery.startup;
