/** What a custom domain needs from outside the stack: its zone and its certificate. Internal. */
package io.deployless.deploy.domain;
