package io.deployless.model;

import java.util.List;

/** The network that a function is attached to. */
public record Vpc(List<String> subnetIds, List<String> securityGroupIds) {}
