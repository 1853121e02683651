package io.deployless.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where things are. Paths are relative to the project's root, normalised, with forward slashes.
 *
 * @param source {@code paths.source}: the folder on Python's import path
 * @param features {@code paths.features}
 * @param shared {@code paths.shared}
 * @param requirements {@code paths.requirements}: the dependency file to use
 * @param include {@code paths.include}: more files and folders for every bundle
 * @param exclude {@code paths.exclude}: files and folders for no bundle
 * @param app {@code app}: {@code module:attribute}, optionally with a call's arguments
 * @param namedFeatures {@code features}: for each name, its packages, modules or blueprints
 */
public record Layout(
    Optional<String> source,
    String features,
    String shared,
    Optional<String> requirements,
    List<String> include,
    List<String> exclude,
    Optional<String> app,
    Map<String, List<String>> namedFeatures) {}
