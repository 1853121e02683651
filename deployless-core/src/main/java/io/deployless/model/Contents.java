package io.deployless.model;

import java.util.List;

/**
 * The user's code in one bundle. Paths are files or folders relative to the project's root, and the
 * empty path is the root. A file is in the bundle if the longest listed path that leads to it is an
 * included one. It lies at its path below {@link Project#sourceRoot()}.
 *
 * @param standIns modules of other features that are absent but can still be imported
 * @param features the features that have real code here, and so bring their requirements
 * @param placeholders files of stand-ins, below the source root, that start-up finds by looking
 *     through folders, and that therefore exist without their code
 */
public record Contents(
    List<String> include,
    List<String> exclude,
    List<StandIn> standIns,
    List<String> features,
    List<String> placeholders) {}
