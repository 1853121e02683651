/**
 * CloudFormation: finding a stage's stack, uploading to it, changing it and following it. Internal.
 */
package io.deployless.deploy.stack;
