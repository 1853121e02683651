package io.deployless.model;

/** A table, bucket, queue, key or parameter that the app's code declares. */
public interface Resource {

  /** Its name in the template. It comes from the declared name, and never holds the stage. */
  String logicalId();

  /** The environment variable that tells functions how to reach it. */
  String variable();

  /** Whether it exists outside the stack. */
  boolean existing();

  /** The call that declares it, with a part for each argument. */
  Origin origin();
}
