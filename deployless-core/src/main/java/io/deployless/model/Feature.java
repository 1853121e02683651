package io.deployless.model;

import io.deployless.diagnostic.Span;
import java.util.List;

/**
 * A part of the app that gets its own function.
 *
 * @param paths its folders and files, relative to the project's root
 * @param entry the start of its entry point, or the place in deployless.yaml that names it
 */
public record Feature(String name, List<String> paths, Span entry) {}
