package dev.cinnabar.command;

import java.util.Arrays;

/**
 * Counts durations in 4 KB. Each doubling from 16 ns to 17 s is cut into 16 buckets, so a duration is known to within
 * a sixteenth. Longer ones count as the longest.
 */
public final class LatencyHistogram {
    private static final int FRACTION_BITS = 4;
    private static final long MAX_NANOS = (1L << 34) - 1;

    private final long[] counts = new long[bucket(MAX_NANOS) + 1];

    public void record(long nanos) {
        counts[bucket(Math.clamp(nanos, 0, MAX_NANOS))]++;
    }

    public long count() {
        return Arrays.stream(counts).sum();
    }

    /** How many durations were shorter than a power of two. */
    public long countBelow(long nanos) {
        return Arrays.stream(counts, 0, Math.min(bucket(nanos), counts.length)).sum();
    }

    /** The nanoseconds that this percentage of the durations did not exceed. */
    public long percentile(double percent) {
        long count = count();
        long left = Math.min(count, Math.max(1, Math.round(percent / 100 * (double) count)));
        int bucket = 0;
        for (; left > counts[bucket]; bucket++) {
            left -= counts[bucket];
        }
        int shift = Math.max(0, (bucket >> FRACTION_BITS) - 1);
        return ((bucket - ((long) shift << FRACTION_BITS) + 1) << shift) - 1;
    }

    private static int bucket(long nanos) {
        int shift = Long.SIZE - 1 - FRACTION_BITS - Long.numberOfLeadingZeros(nanos | 1 << FRACTION_BITS);
        return (shift << FRACTION_BITS) + (int) (nanos >>> shift);
    }
}
