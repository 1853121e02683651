/** Events for whoever shows progress, and the questions a goal may ask. Public API. */
package io.deployless.progress;
