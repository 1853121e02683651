package io.deployless.model;

/** The web frameworks that the compiler models. Each has its own rule syntax and precedence. */
public enum Framework {
  FLASK,
  FASTAPI
}
