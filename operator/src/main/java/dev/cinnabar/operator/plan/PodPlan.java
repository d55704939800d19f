package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.api.Labels;
import dev.cinnabar.operator.model.Annotations;
import dev.cinnabar.operator.model.EnginePod;
import dev.cinnabar.operator.model.StartInputs;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compares one pod with the template that it should follow: what can change in place, and what takes a new pod. */
final class PodPlan {
    private final Member member;
    private final ObjectMeta metadata;
    private final PodTemplateSpec template;
    private final List<String> changedInputs;

    PodPlan(Member member, PodTemplateSpec template, StartInputs inputs) {
        this.member = member;
        this.template = template;
        metadata = member.pod().getMetadata();
        String image =
                EnginePod.container(member.pod().getSpec().getContainers()).getImage();
        boolean runsWantedImage = image.equals(
                EnginePod.container(template.getSpec().getContainers()).getImage());
        // Without its record, a pod gets the benefit of the doubt: a needless restart would cost its data.
        changedInputs = Optional.ofNullable(metadata.getAnnotations().get(Annotations.STARTED_WITH))
                .map(text -> inputs.changedSince(StartInputs.parse(text), runsWantedImage))
                .orElse(List.of());
    }

    /** Why the pod has to go, if it does. */
    Optional<String> causeToReplace(StatefulSet statefulSet) {
        if (!changedInputs.isEmpty()) {
            return Optional.of("Pod " + member.name() + " is replaced to apply a change of "
                    + String.join(", ", changedInputs) + ".");
        }
        // A pod that cannot start has nothing to lose, and a newer template may mend it: a pull secret, say.
        String revision =
                statefulSet.getStatus() == null ? null : statefulSet.getStatus().getUpdateRevision();
        boolean outdated =
                revision != null && !revision.equals(metadata.getLabels().get("controller-revision-hash"));
        if (outdated && PodTrouble.isStuck(member)) {
            return Optional.of(
                    "Pod " + member.name() + " cannot start, and is replaced by one from the current template.");
        }
        return Optional.empty();
    }

    Optional<Step> relabel() {
        Map<String, String> labels = new TreeMap<>(template.getMetadata().getLabels());
        labels.remove(Labels.ROLE);
        member.reachable()
                .ifPresent(engine -> labels.put(Labels.ROLE, engine.primary() ? Labels.PRIMARY : Labels.REPLICA));

        Map<String, String> annotations = new TreeMap<>(template.getMetadata().getAnnotations());
        if (!changedInputs.isEmpty()) {
            annotations.remove(Annotations.STARTED_WITH);
        }
        Set<String> ownAnnotations = recordedKeys(Annotations.CUSTOM_ANNOTATIONS);
        ownAnnotations.addAll(Set.of(Annotations.CUSTOM_LABELS, Annotations.CUSTOM_ANNOTATIONS));

        Step.Edit labelEdit = edit(metadata.getLabels(), labels, recordedKeys(Annotations.CUSTOM_LABELS));
        Step.Edit annotationEdit = edit(metadata.getAnnotations(), annotations, ownAnnotations);
        return labelEdit.isEmpty() && annotationEdit.isEmpty()
                ? Optional.empty()
                : Optional.of(new Step.Relabel(member.pod(), labelEdit, annotationEdit));
    }

    private Set<String> recordedKeys(String annotation) {
        return new TreeSet<>(
                List.of(metadata.getAnnotations().getOrDefault(annotation, "").split(",", -1)));
    }

    /** Removes only keys that are {@code ours}, so that what others have put on the pod stays. */
    private static Step.Edit edit(Map<String, String> present, Map<String, String> wanted, Set<String> ours) {
        Map<String, String> put = new TreeMap<>(wanted);
        put.entrySet().removeIf(entry -> entry.getValue().equals(present.get(entry.getKey())));
        Set<String> remove = new TreeSet<>(ours);
        remove.removeIf(key -> wanted.containsKey(key) || !present.containsKey(key));
        return new Step.Edit(put, remove);
    }
}
