package dev.cinnabar.scripting;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a script or function declares about itself, in the order in which FUNCTION LIST gives it. */
enum ScriptFlag {
    NO_WRITES,
    ALLOW_OOM,
    ALLOW_STALE,
    NO_CLUSTER,
    ALLOW_CROSS_SLOT_KEYS;

    static @Nullable ScriptFlag named(String name) {
        return Stream.of(values())
                .filter(flag -> flag.redisName().equals(name))
                .findAny()
                .orElse(null);
    }

    String redisName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
