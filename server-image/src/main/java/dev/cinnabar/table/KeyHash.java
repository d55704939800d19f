package dev.cinnabar.table;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The hash of a key: rounds of 128-bit multiplication, each operand masked with a secret. The secrets are drawn at each
 * start, so clients cannot choose keys that collide; tests fix them with {@code -Dcinnabar.hash-seed}.
 */
public final class KeyHash {
    private static final RandomGenerator SECRETS = secrets();
    private static final long A = SECRETS.nextLong();
    private static final long B = SECRETS.nextLong();
    private static final long C = SECRETS.nextLong();
    private static final long D = SECRETS.nextLong();

    private KeyHash() {}

    public static long of(Slice key) {
        return of(key.address(), key.length());
    }

    public static long of(long address, int length) {
        long state = A;
        long first;
        long second;
        if (length < 8) {
            first = Memory.getPartialLong(address, length);
            second = 0;
        } else {
            long end = address + length;
            long at = address;
            for (; end - at > 16; at += 16) {
                state = fold(Memory.getLong(at) ^ B, Memory.getLong(at + 8) ^ state);
            }
            first = Memory.getLong(Math.min(at, end - 8));
            second = Memory.getLong(end - 8);
        }
        return fold(fold(first ^ B, second ^ state) ^ C, D ^ length);
    }

    private static long fold(long x, long y) {
        return Math.multiplyHigh(x, y) ^ (x * y);
    }

    private static RandomGenerator secrets() {
        Long seed = Long.getLong("cinnabar.hash-seed");
        return seed == null ? new SecureRandom() : new SplittableRandom(seed);
    }
}
