package io.deployless.python.eval;

/** A Python value at build time. */
public interface Value {}
