/**
 * Flask, Werkzeug's routing and the common Flask extensions, as built-ins of the evaluator. Methods
 * call one another through Python's dispatch, so that a project's subclasses take part. Internal.
 */
package io.deployless.discovery.flask;
