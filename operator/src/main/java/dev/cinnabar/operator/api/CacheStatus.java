package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.crd.generator.annotation.SchemaFrom;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the operator last saw. It holds nothing that changes while a cache is left alone. */
@JsonClassDescription("What the operator last saw.")
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CacheStatus(
        @JsonPropertyDescription("The metadata.generation that this status describes.") @Nullable
        Long observedGeneration,

        @JsonPropertyDescription(
                "Ready: the cache serves clients. Progressing: it is starting or restarting. Degraded: something needs your attention.")
        @Nullable
        List<Condition> conditions,

        @JsonPropertyDescription("The state in one word, for people: the reason of the condition that matters most.")
        @Nullable
        String summary,

        @JsonPropertyDescription("The topology, with the default filled in.") @SchemaFrom(type = String.class) @Nullable
        Topology topology,

        @JsonPropertyDescription("The memory limit of each pod, with the default filled in.") @Nullable
        String memory,

        @JsonPropertyDescription("The pod that takes writes, while the operator can reach it.") @Nullable
        String primary,

        @JsonPropertyDescription("The version of the engine that the primary runs.") @Nullable
        String engineVersion,

        @JsonPropertyDescription("Where applications find the address and credentials, as servicebinding.io asks.")
        @Nullable
        Binding binding) {

    /** Points to the binding Secret. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Binding(
            @JsonPropertyDescription("The name of a Secret in this namespace.")
            String name) {}

    public Optional<Condition> condition(String type) {
        return Optional.ofNullable(conditions).orElse(List.of()).stream()
                .filter(condition -> condition.type().equals(type))
                .findFirst();
    }
}
