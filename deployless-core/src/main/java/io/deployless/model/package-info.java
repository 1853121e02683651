/**
 * The compiled project as immutable values that know where they were written. Readers check shapes
 * and types; a value in the model may still be out of range until validation has passed. Public
 * API, for reading: records may gain components.
 */
package io.deployless.model;
