/** Reaching an AWS account: settings, credentials, clients and their failures. Internal. */
package io.deployless.deploy.account;
