/** The goals that work on an AWS account, and the only code that uses the AWS SDK. Internal. */
package io.deployless.deploy;
