package io.deployless.local;

import io.deployless.diagnostic.Diagnostic;
import io.deployless.gateway.Gateway;
import io.deployless.model.Document;
import io.deployless.model.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A build without errors that is not on disk yet.
 *
 * @param folders where each function's bundle will be, by its logical ID
 * @param write puts it on disk, and returns the functions whose folders it changed
 */
public record Build(
    Project project,
    Gateway gateway,
    Document.Mapping template,
    List<Diagnostic> warnings,
    Function<String, Path> folders,
    Supplier<List<String>> write) {}
