/** The REST API's part of the template: its OpenAPI body, keys, plan and domain. Internal. */
package io.deployless.template.api;
