package dev.cinnabar.hyperloglog;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.Murmur64;
import java.util.Arrays;

/**
 * The registers of a HyperLogLog, unpacked, and the estimate that they give. The low 14 bits of an element's hash choose
 * a register, which keeps the greatest rank that it has seen: the place of the lowest 1 among the other 50 bits.
 *
 * <p>The estimator is the improved raw one of Otmar Ertl, "New cardinality estimation algorithms for HyperLogLog
 * sketches" (2017), which needs no table of corrections.
 */
final class Registers {
    private static final int INDEX_BITS = 14;
    private static final int RANK_BITS = Long.SIZE - INDEX_BITS;
    private static final long SEED = 0xadc83b19L;

    /** 1 / (2 ln 2). */
    private static final double ALPHA = 0.7213475204444817;

    static final int COUNT = 1 << INDEX_BITS;
    static final int MAX_VALUE = 63;

    private final byte[] values = new byte[COUNT];
    private final int[] histogram = new int[MAX_VALUE + 1];

    static long hash(Slice element) {
        return Murmur64.of(element, SEED);
    }

    static int index(long hash) {
        return (int) hash & (COUNT - 1);
    }

    static int rank(long hash) {
        return Long.numberOfTrailingZeros((hash >>> INDEX_BITS) | (1L << RANK_BITS)) + 1;
    }

    void clear() {
        Arrays.fill(values, (byte) 0);
    }

    int get(int index) {
        return values[index];
    }

    void raise(int index, int value) {
        values[index] = (byte) Math.max(values[index], value);
    }

    long estimate() {
        Arrays.fill(histogram, 0);
        for (byte value : values) {
            histogram[value]++;
        }
        return estimate(histogram);
    }

    /** The estimate, given how many registers have each value. */
    static long estimate(int[] histogram) {
        double count = COUNT;
        double sum = count * tau((count - histogram[RANK_BITS + 1]) / count);
        for (int rank = RANK_BITS; rank > 0; rank--) {
            sum = (sum + histogram[rank]) / 2;
        }
        sum += count * sigma(histogram[0] / count);
        return Math.round(ALPHA * count * count / sum);
    }

    /** The correction for empty registers: x plus the sum, over k from 1, of x^(2^k) 2^(k-1). */
    private static double sigma(double x) {
        if (x == 1) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = x;
        double power = x * x;
        for (double weight = 1; sum + power * weight != sum; weight *= 2) {
            sum += power * weight;
            power *= power;
        }
        return sum;
    }

    /** The correction for full registers: a third of 1 - x less the sum, over k from 1, of (1 - x^(2^-k))^2 2^-k. */
    private static double tau(double x) {
        if (x == 0 || x == 1) {
            return 0;
        }
        double sum = 1 - x;
        double root = Math.sqrt(x);
        for (double weight = 0.5; sum - (1 - root) * (1 - root) * weight != sum; weight /= 2) {
            sum -= (1 - root) * (1 - root) * weight;
            root = Math.sqrt(root);
        }
        return sum / 3;
    }
}
