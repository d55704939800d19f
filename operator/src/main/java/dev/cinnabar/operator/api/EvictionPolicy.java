package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The values of {@code maxmemory-policy}. */
public enum EvictionPolicy {
    NOEVICTION,
    ALLKEYS_LRU,
    ALLKEYS_LFU,
    ALLKEYS_RANDOM,
    VOLATILE_LRU,
    VOLATILE_LFU,
    VOLATILE_RANDOM,
    VOLATILE_TTL;

    /** The spelling in a manifest, which is also the engine's. */
    @JsonValue
    public String text() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
