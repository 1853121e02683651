package io.deployless.deploy;

import java.util.Set;

/**
 * How a stack is to be changed.
 *
 * @param sam whether the SAM CLI builds and deploys
 * @param allowDataLoss the logical IDs that W01 is waived for
 * @param yes answers every question, and waives nothing
 */
public record Options(boolean sam, boolean pushSecrets, Set<String> allowDataLoss, boolean yes) {}
