/** Starts bundles in real Python, and holds their live URL maps against the compiled routes. */
package io.deployless.bundle.verify;
