package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.model.EnginePod;
import io.fabric8.kubernetes.api.model.ContainerState;
import io.fabric8.kubernetes.api.model.ContainerStateTerminated;
import io.fabric8.kubernetes.api.model.ContainerStateWaiting;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells a pod that cannot start from one that is merely starting, in words that stay the same between its retries. */
final class PodTrouble {
    private static final Set<String> IMAGE_FAILURES =
            Set.of("ErrImagePull", "ImagePullBackOff", "ErrImageNeverPull", "InvalidImageName");
    private static final Set<String> NORMAL_WAITS = Set.of("ContainerCreating", "PodInitializing");

    private PodTrouble() {}

    /** Whether the trouble outlasts the kubelet's own remedy, which is to start an engine that has exited again. */
    static boolean isStuck(Member member) {
        boolean firstExit = EnginePod.containerStatus(member.pod())
                .filter(status -> lastExit(status).isPresent() && status.getRestartCount() == 0)
                .isPresent();
        return !firstExit && of(member).isPresent();
    }

    static Optional<Finding> of(Member member) {
        if (member.running()) {
            return Optional.empty();
        }
        return member.condition("PodScheduled")
                .filter(scheduled -> "Unschedulable".equals(scheduled.getReason()))
                .map(scheduled -> new Finding(
                        "Unschedulable", "Pod " + member.name() + " fits no node: " + scheduled.getMessage()))
                .or(() ->
                        EnginePod.containerStatus(member.pod()).flatMap(status -> ofContainer(member.name(), status)));
    }

    private static Optional<Finding> ofContainer(String pod, ContainerStatus status) {
        Optional<String> waitsFor = Optional.ofNullable(status.getState())
                .map(ContainerState::getWaiting)
                .map(ContainerStateWaiting::getReason);
        if (waitsFor.filter(IMAGE_FAILURES::contains).isPresent()) {
            return Optional.of(new Finding(
                    "ImageUnavailable",
                    "Pod " + pod + " cannot pull the image " + status.getImage()
                            + ". Check spec.image and spec.imagePullSecrets."));
        }
        return lastExit(status)
                .map(exit -> "The engine in pod " + pod + " exited with code " + exit.getExitCode() + " ("
                        + exit.getReason() + "). See its log.")
                .or(() -> waitsFor.filter(reason -> !NORMAL_WAITS.contains(reason))
                        .map(reason -> "Pod " + pod + " cannot start: " + reason + "."))
                .map(message -> new Finding("PodFailing", message));
    }

    private static Optional<ContainerStateTerminated> lastExit(ContainerStatus status) {
        return Stream.of(status.getState(), status.getLastState())
                .filter(state -> state != null && state.getTerminated() != null)
                .map(ContainerState::getTerminated)
                .findFirst();
    }
}
