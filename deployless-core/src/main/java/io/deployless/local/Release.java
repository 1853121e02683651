package io.deployless.local;

import com.fasterxml.jackson.databind.JsonNode;
import io.deployless.model.Project;
import java.util.Map;
import java.util.Objects;

/** A build that is being served, with a program for each function by its logical ID. */
record Release(int number, Build build, JsonNode template, Map<String, Program> programs) {
  Project project() {
    return build.project();
  }

  Program program(String function) {
    return Objects.requireNonNull(programs.get(function), function);
  }
}
