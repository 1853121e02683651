package io.deployless.bundle.pack;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The Python programs that packaging runs, which are resources of this package. */
enum Script {
  PROBE("probe.py"),
  PIP("run_pip.py"),
  COMPILE("compile_bytecode.py");

  private final String file;

  Script(String file) {
    this.file = file;
  }

  Path copyTo(Path folder) throws IOException {
    try (InputStream in = requireNonNull(Script.class.getResourceAsStream(file), file)) {
      return Files.write(folder.resolve(file), in.readAllBytes());
    }
  }
}
