package dev.cinnabar.report;

import dev.cinnabar.upkeep.Clock;
import java.util.Arrays;
import java.util.function.LongSupplier;

/** How fast a counter has risen over its last 16 samples. */
final class Rate {
    private static final int SAMPLES = 16;

    private final LongSupplier counter;
    private final Clock clock;
    private final long[] counts = new long[SAMPLES];
    private final long[] nanos = new long[SAMPLES];
    private int newest;

    Rate(LongSupplier counter, Clock clock) {
        this.counter = counter;
        this.clock = clock;
        reset();
    }

    void sample() {
        newest = (newest + 1) % SAMPLES;
        counts[newest] = counter.getAsLong();
        nanos[newest] = clock.nanos();
    }

    void reset() {
        Arrays.fill(counts, counter.getAsLong());
        Arrays.fill(nanos, clock.nanos());
    }

    double perSecond() {
        int oldest = (newest + 1) % SAMPLES;
        return (double) (counts[newest] - counts[oldest]) * 1e9 / (double) Math.max(1, nanos[newest] - nanos[oldest]);
    }
}
