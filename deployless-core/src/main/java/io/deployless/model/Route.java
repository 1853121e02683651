package io.deployless.model;

import io.deployless.diagnostic.Span;
import java.util.List;
import java.util.Set;

/**
 * One rule of the app's URL map.
 *
 * @param rule in the framework's syntax, with every prefix
 * @param methods upper case and sorted, with those that the framework adds; empty for any method
 * @param function the logical ID of the function that serves it
 * @param automaticOptions whether the framework, and not the view, answers OPTIONS
 * @param greedyVariables the variables whose converter can match a slash
 * @param hidden whether URL discovery leaves it out
 */
public record Route(
    String rule,
    List<String> methods,
    String endpoint,
    String function,
    Auth auth,
    boolean automaticOptions,
    boolean strictSlashes,
    Set<String> greedyVariables,
    boolean hidden,
    Span source) {}
