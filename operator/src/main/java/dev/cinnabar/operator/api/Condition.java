package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;

/** One aspect of a cache's state, in the standard shape. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Condition(
        @JsonPropertyDescription("Ready, Progressing or Degraded.") @Required
        String type,

        @JsonPropertyDescription("True, False or Unknown.") @Required
        String status,

        @JsonPropertyDescription("The cause in one word, for programs.") @Required
        String reason,

        @JsonPropertyDescription("The cause, and what to do about it.") @Required
        String message,

        @JsonPropertyDescription("The metadata.generation that this condition is true of.")
        long observedGeneration,

        @JsonPropertyDescription("When the status last changed.") @Required
        String lastTransitionTime) {

    public static final String READY = "Ready";
    public static final String PROGRESSING = "Progressing";
    public static final String DEGRADED = "Degraded";

    public static final String TRUE = "True";
    public static final String FALSE = "False";
    public static final String UNKNOWN = "Unknown";

    public boolean holds() {
        return status.equals(TRUE);
    }
}
