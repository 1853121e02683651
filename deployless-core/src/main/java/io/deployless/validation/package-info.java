/**
 * The rules that a compiled project must meet for AWS to take it. The API's rules are with the
 * gateway, and those that need the finished stack are with the template. Internal.
 */
package io.deployless.validation;
