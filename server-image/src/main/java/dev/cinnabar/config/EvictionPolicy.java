package dev.cinnabar.config;

/** Which keys make room at {@code maxmemory}. The volatile policies take only keys that have an expiry. */
public enum EvictionPolicy {
    VOLATILE_LRU,
    VOLATILE_LFU,
    VOLATILE_RANDOM,
    VOLATILE_TTL,
    ALLKEYS_LRU,
    ALLKEYS_LFU,
    ALLKEYS_RANDOM,
    NOEVICTION;

    /** The name that CONFIG and INFO show. */
    public String configName() {
        return ValueTypes.configName(this);
    }
}
