package io.deployless.discovery.dpl;

import io.deployless.diagnostic.Span;
import io.deployless.model.AuthChoice;
import io.deployless.model.Grant;
import io.deployless.model.Resource;
import java.util.List;

/**
 * One call of {@code dpl.configure}, or the same arguments of a decorator.
 *
 * @param runningModule the module whose import was running; empty inside the app's factory
 * @param grants what {@code resources=} lists
 * @param referenced the resources that {@code Ref} and {@code GetAtt} name in the other arguments
 */
public record Configuration(
    Span span,
    String runningModule,
    Options options,
    AuthChoice auth,
    List<Grant> grants,
    List<Resource> referenced) {}
