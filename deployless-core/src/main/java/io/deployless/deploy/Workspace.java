package io.deployless.deploy;

import io.deployless.model.EnvFile;
import io.deployless.model.Settings;
import io.deployless.progress.Progress;
import io.deployless.progress.Prompter;
import java.nio.file.Path;

/**
 * What every goal starts from. It takes no reading of the app's code, so logs and secrets stay
 * within reach while that is broken.
 *
 * @param stageOverridden whether the stage comes from an option and not from the project's file
 */
public record Workspace(
    Path root,
    Settings settings,
    EnvFile envFile,
    boolean stageOverridden,
    Progress progress,
    Prompter prompter) {}
