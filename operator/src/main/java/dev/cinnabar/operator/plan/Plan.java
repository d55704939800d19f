package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.model.Credentials;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of planning. A converged cache has no steps.
 *
 * @param problems what only the user can mend, the gravest first
 * @param restart why a pod is about to be replaced, be it in this pass or a later one
 * @param blocked whether a foreign object is in the way, whose removal may cause no event
 */
public record Plan(
        Credentials credentials, List<Step> steps, List<Finding> problems, Optional<String> restart, boolean blocked) {
    boolean configuring() {
        return steps.stream().anyMatch(Step.Configure.class::isInstance);
    }
}
