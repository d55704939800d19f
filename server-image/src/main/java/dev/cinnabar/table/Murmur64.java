package dev.cinnabar.table;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;

/**
 * Austin Appleby's MurmurHash64A, for stored formats that fix their hash. Clients can choose inputs that collide, so
 * tables use {@link KeyHash} instead.
 */
public final class Murmur64 {
    private static final long MULTIPLIER = 0xc6a4a7935bd1e995L;
    private static final int SHIFT = 47;

    private Murmur64() {}

    public static long of(Slice bytes, long seed) {
        long at = bytes.address();
        int rest = bytes.length();
        long hash = seed ^ (rest * MULTIPLIER);
        for (; rest >= Long.BYTES; rest -= Long.BYTES, at += Long.BYTES) {
            hash = (hash ^ (fold(Memory.getLong(at) * MULTIPLIER) * MULTIPLIER)) * MULTIPLIER;
        }
        if (rest > 0) {
            hash = (hash ^ Memory.getPartialLong(at, rest)) * MULTIPLIER;
        }
        return fold(fold(hash) * MULTIPLIER);
    }

    private static long fold(long value) {
        return value ^ (value >>> SHIFT);
    }
}
