package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.kubernetes.api.model.Affinity;
import io.fabric8.kubernetes.api.model.Toleration;
import io.fabric8.kubernetes.api.model.TopologySpreadConstraint;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a pod's spec that decide where it runs. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Scheduling(
        @JsonPropertyDescription("Labels that the node must have.") @Nullable
        Map<String, String> nodeSelector,

        @JsonPropertyDescription("Node affinity, pod affinity and pod anti-affinity, as in a pod's spec.") @Nullable
        Affinity affinity,

        @JsonPropertyDescription("Taints that the pod tolerates, as in a pod's spec.") @Nullable
        List<Toleration> tolerations,

        @JsonPropertyDescription("How pods spread over nodes and zones, as in a pod's spec.") @Nullable
        List<TopologySpreadConstraint> topologySpreadConstraints,

        @JsonPropertyDescription("The name of the pod's PriorityClass.") @Nullable
        String priorityClassName) {}
