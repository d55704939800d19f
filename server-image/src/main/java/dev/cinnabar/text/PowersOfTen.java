package dev.cinnabar.text;

import java.math.BigInteger;

/** Powers of ten as {@code significand * 2^exponent}, with an unsigned 64-bit significand rounded to nearest. */
final class PowersOfTen {
    static final int MIN = -348;
    static final int MAX = 340;

    private static final long[] SIGNIFICANDS = new long[MAX - MIN + 1];
    private static final int[] EXPONENTS = new int[MAX - MIN + 1];

    static {
        // Enough bits that the smallest power still has many more than 64 after all the divisions.
        int scale = 1400;
        BigInteger rising = BigInteger.ONE.shiftLeft(scale);
        BigInteger falling = rising;
        for (int power = 0; power <= -MIN; power++) {
            record(Math.min(power, MAX), rising, scale);
            record(-power, falling, scale);
            rising = power < MAX ? rising.multiply(BigInteger.TEN) : rising;
            falling = falling.divide(BigInteger.TEN);
        }
    }

    private PowersOfTen() {}

    static int exponent(int power) {
        return EXPONENTS[power - MIN];
    }

    /** The upper half, rounded, of the product of an unsigned number and a power's significand. */
    static long multiply(long factor, int power) {
        long significand = SIGNIFICANDS[power - MIN];
        return Math.unsignedMultiplyHigh(factor, significand) + ((factor * significand) >>> 63);
    }

    private static void record(int power, BigInteger scaled, int scale) {
        int excess = scaled.bitLength() - Long.SIZE;
        SIGNIFICANDS[power - MIN] = scaled.shiftRight(excess).longValue() + (scaled.testBit(excess - 1) ? 1 : 0);
        EXPONENTS[power - MIN] = excess - scale;
    }
}
