package dev.cinnabar.maxmemory;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.EvictionPolicy;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.keyspace.Evictor;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.Reclaimer;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.upkeep.Clock;
import dev.cinnabar.upkeep.Stopwatch;

/** Evicts by {@code maxmemory-policy} while more than {@code maxmemory} is in use. */
final class Eviction {
    private static final int KEYS_PER_CLOCK_READ = 16;

    private final Keyspace keyspace;
    private final Stopwatch stopwatch;
    private final Allocator allocator;
    private final Reclaimer reclaimer;
    private final Evictor evictor;
    private final Clock clock;
    private long limitBytes;
    private long patienceNanos;
    private long evictedBytes;
    private boolean allowed;

    Eviction(Keyspace keyspace, Config config, Clock clock) {
        this.keyspace = keyspace;
        this.stopwatch = new Stopwatch(clock);
        this.allocator = keyspace.allocator();
        this.reclaimer = keyspace.reclaimer();
        this.evictor = new Evictor(keyspace);
        this.clock = clock;
        config.watch(MemorySettings.MAXMEMORY, bytes -> limitBytes = bytes == 0 ? Long.MAX_VALUE : bytes);
        config.watch(MemorySettings.MAXMEMORY_POLICY, this::setPolicy);
        config.watch(MemorySettings.MAXMEMORY_SAMPLES, evictor::setSamples);
        config.watch(MemorySettings.MAXMEMORY_EVICTION_TENACITY, tenacity -> patienceNanos = patienceNanos(tenacity));
        config.watch(MemorySettings.LFU_LOG_FACTOR, keyspace.access()::setLogFactor);
        config.watch(MemorySettings.LFU_DECAY_TIME, keyspace.access()::setDecayMinutes);
    }

    Stopwatch stopwatch() {
        return stopwatch;
    }

    long limitBytes() {
        return limitBytes;
    }

    boolean isOverLimit() {
        return allocator.usedBytes() > limitBytes;
    }

    /** Frees a little: what is waiting to be freed anyway, or else one key. Returns false if there is nothing. */
    boolean freeSome() {
        if (reclaimer.hasWork()) {
            reclaimer.step();
            return true;
        }
        long before = allocator.usedBytes();
        boolean evicted = allowed && !keyspace.isPaused() && evictor.evictOne();
        evictedBytes += Math.max(0, before - allocator.usedBytes());
        return evicted;
    }

    /** What all evictions so far have freed at once. */
    long evictedBytes() {
        return evictedBytes;
    }

    /**
     * Evicts down to the limit, or for as long as a command may be delayed.
     *
     * @return false if memory is over the limit and nothing can be evicted
     */
    boolean evictForCommand() {
        if (!isOverLimit() || keyspace.isPaused()) {
            return true;
        }
        stopwatch.start();
        boolean succeeded = evictWhilePatient();
        stopwatch.stop();
        return succeeded;
    }

    private boolean evictWhilePatient() {
        long start = clock.nanos();
        for (int freed = 1; isOverLimit(); freed++) {
            if (!freeSome()) {
                return false;
            }
            if (freed % KEYS_PER_CLOCK_READ == 0 && clock.tick() - start > patienceNanos) {
                break;
            }
        }
        return true;
    }

    private void setPolicy(EvictionPolicy policy) {
        allowed = policy != EvictionPolicy.NOEVICTION;
        switch (policy) {
            case NOEVICTION, ALLKEYS_LRU -> evictor.setPolicy(Evictor.Order.LEAST_RECENT, false);
            case ALLKEYS_LFU -> evictor.setPolicy(Evictor.Order.LEAST_FREQUENT, false);
            case ALLKEYS_RANDOM -> evictor.setPolicy(Evictor.Order.RANDOM, false);
            case VOLATILE_LRU -> evictor.setPolicy(Evictor.Order.LEAST_RECENT, true);
            case VOLATILE_LFU -> evictor.setPolicy(Evictor.Order.LEAST_FREQUENT, true);
            case VOLATILE_RANDOM -> evictor.setPolicy(Evictor.Order.RANDOM, true);
            case VOLATILE_TTL -> evictor.setPolicy(Evictor.Order.SOONEST_EXPIRY, true);
        }
    }

    /** Redis's scale: up to half a millisecond at 10, then 15% more for each step, and no limit at 100. */
    private static long patienceNanos(int tenacity) {
        if (tenacity <= 10) {
            return 50_000L * tenacity;
        }
        return tenacity < 100 ? (long) (500_000 * Math.pow(1.15, tenacity - 10.0)) : Long.MAX_VALUE;
    }
}
