package io.deployless.local;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A Python and what it can import.
 *
 * @param packages the only folders of packages that it sees; empty where it uses its own
 */
record Interpreter(String executable, Optional<List<Path>> packages) {}
