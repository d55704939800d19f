package dev.cinnabar.diagnosis;

import java.util.Locale;

/** What the latency monitor times, with what to do when it is slow. */
enum LatencyEvent {
    COMMAND("SLOWLOG GET names the commands. Prefer SCAN to KEYS and UNLINK to DEL, and read large values in parts."),
    FAST_COMMAND(
            "These commands do little work, so the process was probably held up. Look for CPU throttling, swapping and busy neighbours."),
    EXPIRE_CYCLE("A large value may have expired. With lazyfree-lazy-expire yes it is freed in slices."),
    EVICTION_CYCLE(
            "Large values may have been evicted, or much at once. Set lazyfree-lazy-eviction yes, and lower maxmemory in small steps.");

    final String advice;

    LatencyEvent(String advice) {
        this.advice = advice;
    }

    String redisName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
