package dev.cinnabar.command;

import java.util.Locale;

/** What a command declares about itself, under Redis's names and in the order in which COMMAND lists them. */
public enum Flag {
    WRITE,
    READONLY,
    /** It may add data, so it is refused when memory is full. */
    DENYOOM,
    ADMIN,
    PUBSUB,
    NOSCRIPT,
    BLOCKING,
    /** It may run while data is loading. */
    LOADING,
    /** It may run on a replica whose data is stale. */
    STALE,
    SKIP_MONITOR,
    SKIP_SLOWLOG,
    FAST,
    NO_AUTH,
    NO_MANDATORY_KEYS,
    NO_ASYNC_LOADING,
    NO_MULTI,
    MOVABLEKEYS,
    ALLOW_BUSY;

    public String redisName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
