package dev.cinnabar.keyspace;

import java.util.random.RandomGenerator;

/**
 * Keeps the 32 bits by which eviction judges a key. They are the time of its last access in ticks of 16 ms, which wrap
 * after two years. When frequency counts, the low 8 bits are a logarithmic counter instead; the high bits are the same
 * clock either way, so a change of policy keeps the keys' recency.
 */
public final class AccessTracker {
    private static final int TICK_SHIFT = 4;
    private static final int COUNTER_MASK = 0xFF;
    /** A new key starts above the floor, to have a chance of being read before it is evicted. */
    private static final int NEW_COUNTER = 5;
    /** A stamp up to an hour ahead means that the clock was set back, and counts as now. */
    private static final int FUTURE_TICKS = 3_600_000 >> TICK_SHIFT;

    private final RandomGenerator random;
    private boolean countsFrequency;
    private int logFactor = 10;
    private long decayMillis = 60_000;

    AccessTracker(RandomGenerator random) {
        this.random = random;
    }

    public boolean countsFrequency() {
        return countsFrequency;
    }

    public void setCountsFrequency(boolean countsFrequency) {
        this.countsFrequency = countsFrequency;
    }

    public void setLogFactor(int logFactor) {
        this.logFactor = logFactor;
    }

    public void setDecayMinutes(int minutes) {
        decayMillis = minutes * 60_000L;
    }

    int created(long nowMillis) {
        return countsFrequency ? (tick(nowMillis) & ~COUNTER_MASK) | NEW_COUNTER : tick(nowMillis);
    }

    int touched(int access, long nowMillis) {
        if (!countsFrequency) {
            return tick(nowMillis);
        }
        int counter = frequency(access, nowMillis);
        long odds = (long) Math.max(0, counter - NEW_COUNTER) * logFactor + 1;
        if (counter < COUNTER_MASK && random.nextDouble() * (double) odds < 1) {
            counter++;
        }
        return (tick(nowMillis) & ~COUNTER_MASK) | counter;
    }

    long idleMillis(int access, long nowMillis) {
        int ticks = tick(nowMillis) - (countsFrequency ? access & ~COUNTER_MASK : access);
        return ticks < 0 && ticks > -FUTURE_TICKS ? 0 : Integer.toUnsignedLong(ticks) << TICK_SHIFT;
    }

    /** The counter, less one for each decay period that has begun since the last access. */
    int frequency(int access, long nowMillis) {
        int counter = access & COUNTER_MASK;
        if (decayMillis == 0) {
            return counter;
        }
        // Both times are cut to the stamp's resolution, so that no period is counted by two accesses.
        long now = nowMillis & -(1L << (8 + TICK_SHIFT));
        long periods = now / decayMillis - (now - idleMillis(access, now)) / decayMillis;
        return (int) Math.max(0, counter - periods);
    }

    static long startOfTick(long nowMillis) {
        return nowMillis >>> TICK_SHIFT << TICK_SHIFT;
    }

    private static int tick(long nowMillis) {
        return (int) (nowMillis >>> TICK_SHIFT);
    }
}
