package dev.cinnabar.text;

/**
 * The few digits that identify a double, by Loitsch's Grisu2. They always read back as the same double, and are the
 * fewest that do for about 999 in 1,000. Redis uses the same method, so the exceptions print alike on both servers.
 */
final class ShortDecimal {
    private static final int FRACTION_BITS = 52;
    private static final long HIDDEN_BIT = 1L << FRACTION_BITS;
    private static final int POWER_STEP = 8;
    private static final int MIN_POINT = 32;
    private static final int MAX_POINT = 60;

    /** The value is {@code digits * 10^exponent}. */
    long digits;

    int exponent;

    /** Finds the digits of a finite value over zero. */
    void of(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int biased = (int) (bits >>> FRACTION_BITS);
        long significand = (bits & (HIDDEN_BIT - 1)) | (biased == 0 ? 0 : HIDDEN_BIT);

        // The value and the midpoints to its two neighbours, in quarters of its last place, moved to the top of a long.
        int shift = Long.numberOfLeadingZeros(4 * significand + 2);
        int binaryExponent = Math.max(biased, 1) - 1077 - shift;
        int power = powerFor(binaryExponent);
        long high = PowersOfTen.multiply((4 * significand + 2) << shift, power) - 1;
        long middle = PowersOfTen.multiply((4 * significand) << shift, power);
        long low = PowersOfTen.multiply((4 * significand - (significand == HIDDEN_BIT ? 1 : 2)) << shift, power) + 1;

        exponent = -power;
        cut(high, high - low, high - middle, pointAfter(binaryExponent, power));
    }

    /** A power of ten that leaves the product a whole part of 4 to 32 bits. */
    private static int powerFor(int binaryExponent) {
        int guess = (int) (-(binaryExponent + 87) * 0.30102999566398114);
        int power = guess - Math.floorMod(guess - PowersOfTen.MIN, POWER_STEP);
        while (pointAfter(binaryExponent, power) > MAX_POINT) {
            power += POWER_STEP;
        }
        while (pointAfter(binaryExponent, power) < MIN_POINT) {
            power -= POWER_STEP;
        }
        return power;
    }

    private static int pointAfter(int binaryExponent, int power) {
        return -(binaryExponent + PowersOfTen.exponent(power) + Long.SIZE);
    }

    /** Takes as few digits of the fixed-point number {@code high} as stay within {@code width} below it. */
    private void cut(long high, long width, long toValue, int point) {
        long one = 1L << point;
        long rest = high & (one - 1);
        long step = one;
        digits = high >>> point;
        if (below(width, rest)) {
            do {
                rest *= 10;
                width *= 10;
                toValue *= 10;
                digits = digits * 10 + (rest >>> point);
                rest &= one - 1;
                exponent--;
            } while (!below(rest, width));
        } else {
            while (digits >= 10 && !below(width, rest + digits % 10 * step)) {
                rest += digits % 10 * step;
                digits /= 10;
                step *= 10;
                exponent++;
            }
        }
        while (below(rest, toValue)
                && !below(width - rest, step)
                && (below(rest + step, toValue) || below(rest + step - toValue, toValue - rest))) {
            digits--;
            rest += step;
        }
    }

    private static boolean below(long a, long b) {
        return Long.compareUnsigned(a, b) < 0;
    }
}
