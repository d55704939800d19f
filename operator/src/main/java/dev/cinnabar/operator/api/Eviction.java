package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.jspecify.annotations.Nullable;

/** What happens when memory is full. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Eviction(
        @JsonPropertyDescription(
                "Which keys make room for new ones, as Redis's maxmemory-policy. The default, noeviction, refuses writes instead. Applies without a restart.")
        @Nullable
        EvictionPolicy policy) {}
