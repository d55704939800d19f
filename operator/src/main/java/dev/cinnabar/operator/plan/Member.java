package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.instance.InstanceState;
import dev.cinnabar.operator.instance.InstanceState.Reachable;
import dev.cinnabar.operator.model.EnginePod;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodCondition;
import java.util.Optional;

/** A pod, and what its engine says. */
public record Member(Pod pod, InstanceState state) {
    public String name() {
        return pod.getMetadata().getName();
    }

    public boolean ready() {
        return holds("Ready");
    }

    boolean holds(String conditionType) {
        return condition(conditionType)
                .filter(condition -> condition.getStatus().equals("True"))
                .isPresent();
    }

    Optional<Reachable> reachable() {
        return state instanceof Reachable engine ? Optional.of(engine) : Optional.empty();
    }

    boolean running() {
        return EnginePod.containerStatus(pod)
                .map(ContainerStatus::getState)
                .filter(container -> container.getRunning() != null)
                .isPresent();
    }

    Optional<PodCondition> condition(String type) {
        return pod.getStatus().getConditions().stream()
                .filter(condition -> condition.getType().equals(type))
                .findFirst();
    }
}
