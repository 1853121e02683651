/** The difference between two templates, and what it would destroy. No network. Internal. */
package io.deployless.deploy.plan;
