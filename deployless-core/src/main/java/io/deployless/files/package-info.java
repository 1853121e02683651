/** File names that do not depend on the locale. Any package may use it. Internal. */
package io.deployless.files;
