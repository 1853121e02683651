package io.deployless.it;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewestJdkIT {
  @Test
  void theBuiltArtifactsStartAndBuildAProject(@TempDir Path home) throws IOException {
    FirstProject.assertStartsAndBuilds(Maven.withBuiltPlugin().onNewestJdk(), home);
  }
}
