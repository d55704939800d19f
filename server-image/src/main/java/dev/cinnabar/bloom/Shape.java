package dev.cinnabar.bloom;

/**
 * The dimensions of one {@link Layer}.
 *
 * @param capacity the items that it takes before another layer is needed
 * @param errorRate the share of false positives once it has that many
 */
record Shape(long capacity, double errorRate, long bytes, int hashes) {
    static final long MAX_BYTES = 2L << 30;

    private static final long MAX_CAPACITY = 1L << 40;
    private static final double LN_2 = StrictMath.log(2);

    /** Rounded to 15 places, which gives the figures of RedisBloom's dumps. */
    private static final double LN_2_SQUARED = 0.480453013918201;

    /** What the least error rate needs, and a few. */
    private static final int MAX_HASHES = 1024;

    /** The smallest shape for a capacity and an error rate, in whole words. It may not be {@link #isValid}. */
    static Shape of(long capacity, double errorRate) {
        double bitsPerItem = bitsPerItem(errorRate);
        long words = Math.ceilDiv(Math.max(1, (long) (capacity * bitsPerItem)), Long.SIZE);
        return new Shape(capacity, errorRate, words * Long.BYTES, (int) Math.ceil(LN_2 * bitsPerItem));
    }

    static double bitsPerItem(double errorRate) {
        return -StrictMath.log(errorRate) / LN_2_SQUARED;
    }

    /** The layer after this one. Its rate is half as high, so that all rates sum to under twice the first. */
    Shape next(int expansion) {
        return of(capacity * expansion, errorRate / 2);
    }

    boolean isValid() {
        return capacity > 0
                && capacity <= MAX_CAPACITY
                && errorRate >= Double.MIN_NORMAL
                && errorRate < 1
                && bytes > 0
                && bytes <= MAX_BYTES
                && hashes > 0
                && hashes <= MAX_HASHES;
    }
}
