package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.instance.Orders;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import java.util.Map;
import java.util.Set;

/** One thing to do. None waits for its effect: that shows in a later observation. */
public sealed interface Step {
    /** Applies an object that does not exist. */
    record Create(HasMetadata object) implements Step {}

    /** Applies an object over the one with this uid. */
    record Update(HasMetadata object, String uid) implements Step {}

    /** Changes a pod's labels and annotations in place. */
    record Relabel(Pod pod, Edit labels, Edit annotations) implements Step {}

    /** Deletes a pod, so that its StatefulSet makes a new one. */
    record Replace(Pod pod, String cause) implements Step {}

    /** Hands orders to a pod's engine. */
    record Configure(Pod pod, Orders orders) implements Step {}

    /** Changes to a map. */
    record Edit(Map<String, String> put, Set<String> remove) {
        boolean isEmpty() {
            return put.isEmpty() && remove.isEmpty();
        }
    }
}
