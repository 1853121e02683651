/** Parameter Store: a stage's secrets, and the versions of all that functions read. Internal. */
package io.deployless.deploy.secrets;
