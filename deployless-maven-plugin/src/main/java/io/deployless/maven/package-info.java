/** The Maven goals. Each fills one request and makes one call into the core library. */
package io.deployless.maven;
