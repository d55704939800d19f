package dev.cinnabar.text;

import dev.cinnabar.memory.Slice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with the 64-bit significand of x86's {@code long double}, in which Redis adds for INCRBYFLOAT. Rounding
 * exactly as it does is what makes 0.1 plus 0.2 print as 0.3, and keeps a counter the same on both servers.
 */
public final class ExtendedFloat {
    public static final ExtendedFloat ZERO = new ExtendedFloat(BigInteger.ZERO, 0);

    private static final int PRECISION = 64;
    private static final int MAX_MAGNITUDE = 16384;
    private static final int MIN_EXPONENT = -16445;
    private static final int MAX_TEXT_LENGTH = 5119;
    private static final int DECIMALS = 17;

    private static final ExtendedFloat INFINITE = new ExtendedFloat(BigInteger.ONE, MAX_MAGNITUDE);
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");
    private static final Pattern DECIMAL =
            Pattern.compile("(?i)([+-]?)(?=\\.?\\d)(\\d*+)\\.?+(\\d*+)(?:e([+-]?\\d++))?");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("(?i)([+-]?)0x(?=\\.?[\\da-f])([\\da-f]*+)\\.?+([\\da-f]*+)(?:p([+-]?\\d++))?");

    /** The value is {@code significand * 2^exponent}. */
    private final BigInteger significand;

    private final int exponent;

    private ExtendedFloat(BigInteger significand, int exponent) {
        this.significand = significand;
        this.exponent = exponent;
    }

    /** Reads what C's {@code strtold} reads; null for anything else, for NaN, and for a number out of range. */
    public static @Nullable ExtendedFloat parse(Slice slice) {
        if (slice.length() > MAX_TEXT_LENGTH) {
            return null;
        }
        String text = slice.text(MAX_TEXT_LENGTH);
        Matcher number = DECIMAL.matcher(text);
        boolean decimal = number.matches();
        if (!decimal && !number.usePattern(HEXADECIMAL).matches()) {
            return INFINITY.matcher(text).matches() ? INFINITE : null;
        }
        BigInteger digits = new BigInteger(number.group(1) + number.group(2) + number.group(3), decimal ? 10 : 16);
        if (digits.signum() == 0) {
            return ZERO;
        }
        BigInteger written = new BigInteger(Objects.requireNonNullElse(number.group(4), "0"));
        if (written.bitLength() > (decimal ? 14 : 16)) {
            return null;
        }
        int fractionDigits = number.group(3).length();
        ExtendedFloat value = decimal
                ? scaleByTen(digits, written.intValue() - fractionDigits)
                : round(digits, written.intValue() - 4 * fractionDigits);
        return value.isFinite() && value.significand.signum() != 0 ? value : null;
    }

    public boolean isFinite() {
        return significand.abs().bitLength() + exponent <= MAX_MAGNITUDE;
    }

    /** The rounded sum, which is not finite if either term is not. */
    public ExtendedFloat plus(ExtendedFloat other) {
        if (!isFinite() || !other.isFinite()) {
            return INFINITE;
        }
        int low = Math.min(exponent, other.exponent);
        return round(significand.shiftLeft(exponent - low).add(other.significand.shiftLeft(other.exponent - low)), low);
    }

    /** A finite value with up to 17 decimals and no exponent. */
    @Override
    public String toString() {
        BigDecimal value = exponent >= 0
                ? new BigDecimal(significand.shiftLeft(exponent))
                : new BigDecimal(significand)
                        .divide(new BigDecimal(BigInteger.ONE.shiftLeft(-exponent)), DECIMALS, RoundingMode.HALF_EVEN);
        return (exponent >= 0 ? value : value.stripTrailingZeros()).toPlainString();
    }

    private static ExtendedFloat scaleByTen(BigInteger digits, int power) {
        if (power >= 0) {
            return round(digits.multiply(BigInteger.TEN.pow(power)), 0);
        }
        BigInteger divisor = BigInteger.TEN.pow(-power);
        int shift = divisor.bitLength() + PRECISION + 2;
        BigInteger[] quotient = digits.shiftLeft(shift).divideAndRemainder(divisor);
        // One more bit says whether anything was left over, which decides what would otherwise look like a tie.
        return round(quotient[0].shiftLeft(1).add(BigInteger.valueOf(quotient[1].signum())), -shift - 1);
    }

    /** Rounds to nearest, ties to even. */
    private static ExtendedFloat round(BigInteger exact, int exponent) {
        BigInteger magnitude = exact.abs();
        int excess = Math.max(magnitude.bitLength() - PRECISION, MIN_EXPONENT - exponent);
        if (excess <= 0) {
            return new ExtendedFloat(exact, exponent);
        }
        BigInteger kept = magnitude.shiftRight(excess);
        if (magnitude.testBit(excess - 1) && (kept.testBit(0) || magnitude.getLowestSetBit() < excess - 1)) {
            kept = kept.add(BigInteger.ONE);
        }
        return new ExtendedFloat(exact.signum() < 0 ? kept.negate() : kept, exponent + excess);
    }
}
