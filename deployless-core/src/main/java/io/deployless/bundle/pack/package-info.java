/** Installs dependencies, compiles bytecode and writes the zips that Lambda runs. Internal. */
package io.deployless.bundle.pack;
