package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How the instances of a cache are arranged. */
public enum Topology {
    @JsonProperty("Standalone")
    STANDALONE
}
