/**
 * Pydantic's models and settings, of versions 1 and 2, as built-ins of the evaluator: as far as an
 * app reads its prefixes and switches from them. Internal.
 */
package io.deployless.discovery.pydantic;
