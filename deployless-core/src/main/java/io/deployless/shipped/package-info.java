/** Access to the files that ship inside this library. Any package may use it. Internal. */
package io.deployless.shipped;
