/** The files that start a project. Internal. */
package io.deployless.scaffold;
