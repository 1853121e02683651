/** Reads deployless.yaml, the env file and the dependency files into the model. Internal. */
package io.deployless.config;
