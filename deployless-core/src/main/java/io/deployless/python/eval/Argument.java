package io.deployless.python.eval;

import io.deployless.diagnostic.Span;

/** A value given to a call, and where the caller wrote it. */
public record Argument(Value value, Span span) {}
