package dev.cinnabar.command;

import org.jspecify.annotations.Nullable;

/** One command's line in INFO commandstats. */
public final class CommandStatistics {
    private long calls;
    private long nanos;
    private long rejected;
    private long failed;
    private @Nullable LatencyHistogram histogram;

    public void ran(long durationNanos) {
        calls++;
        nanos += durationNanos;
    }

    public void track(long durationNanos) {
        if (histogram == null) {
            histogram = new LatencyHistogram();
        }
        histogram.record(durationNanos);
    }

    /** Null until a run has been tracked. */
    public @Nullable LatencyHistogram histogram() {
        return histogram;
    }

    public void countRejection() {
        rejected++;
    }

    public void countFailure() {
        failed++;
    }

    public long calls() {
        return calls;
    }

    public long nanos() {
        return nanos;
    }

    public long rejected() {
        return rejected;
    }

    public long failed() {
        return failed;
    }

    public void reset() {
        calls = 0;
        nanos = 0;
        rejected = 0;
        failed = 0;
        histogram = null;
    }
}
