package io.deployless.bundle.pack;

import io.deployless.shipped.Shipped;
import java.io.IOException;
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
    return Files.writeString(folder.resolve(file), Shipped.text(Script.class, file));
  }
}
