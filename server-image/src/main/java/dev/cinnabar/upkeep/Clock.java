package dev.cinnabar.upkeep;

import java.time.Instant;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The time as of the last {@link #tick}. One reading of the monotonic clock gives both durations and wall time. */
public final class Clock {
    private final LongSupplier monotonicNanos;
    private final Supplier<Instant> wall;
    private long offsetNanos;
    private long nanos;
    private long stampNanos;

    public Clock(LongSupplier monotonicNanos, Supplier<Instant> wall) {
        this.monotonicNanos = monotonicNanos;
        this.wall = wall;
        synchronize();
    }

    public static Clock system() {
        return new Clock(System::nanoTime, Instant::now);
    }

    /** Reads the monotonic clock, and returns it. */
    public long tick() {
        nanos = monotonicNanos.getAsLong();
        return nanos;
    }

    /** Follows the wall clock if it has been set. Smaller differences than a millisecond are noise of the two readings. */
    public void synchronize() {
        long before = tick();
        Instant now = wall.get();
        long uncertainty = tick() - before;
        long offset = now.getEpochSecond() * 1_000_000_000L + now.getNano() - before;
        if (Math.abs(offset - offsetNanos) > 1_000_000 + uncertainty) {
            offsetNanos = offset;
        }
    }

    /** Monotonic time. */
    public long nanos() {
        return nanos;
    }

    public long unixMillis() {
        return (nanos + offsetNanos) / 1_000_000;
    }

    /** Remembers the time, for a script in which it stands still. */
    public void stamp() {
        stampNanos = nanos + offsetNanos;
    }

    public long stampedUnixMicros() {
        return stampNanos / 1_000;
    }

    public long unixMicros() {
        return (nanos + offsetNanos) / 1_000;
    }
}
