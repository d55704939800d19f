package dev.cinnabar.text;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import java.util.stream.DoubleStream;

/**
 * Doubles as Redis reads them, which is by C's {@code strtod}: decimal, hexadecimal or infinite. Text that is no number
 * reads as NaN, which Redis never accepts. {@link DoubleText} prints them.
 */
public final class Doubles {
    private static final double[] EXACT_POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();
    private static final long MAX_EXACT_INTEGER = 1L << 53;
    private static final int MAX_LONG_DIGITS = 18;
    /** Further digits matter to the rounding only by whether any is not zero. */
    private static final int MAX_DIGITS = 800;

    private static final long MAX_EXPONENT = 1L << 40;

    private Doubles() {}

    /** Reads a score or an amount. Empty text, a leading space and a number beyond a double's range are refused. */
    public static double parse(Slice text) {
        return parse(text.address(), text.address() + text.length(), Double.NaN, Double.NaN);
    }

    /**
     * Reads the bound of a range. The text ends at a zero byte and may begin with spaces, empty
     * text is 0, and a number beyond a double's range becomes infinite or 0.
     */
    public static double parseLeniently(long address, int length) {
        return parsePadded(address, length, Double.POSITIVE_INFINITY, 0);
    }

    /** Reads what SORT sorts by: as {@link #parseLeniently}, but a number too large or too small is refused. */
    public static double parseWeight(Slice text) {
        double value = parsePadded(text.address(), text.length(), Double.NaN, Double.NaN);
        return value != 0 && Math.abs(value) < Double.MIN_NORMAL ? Double.NaN : value;
    }

    private static double parsePadded(long address, int length, double overflow, double underflow) {
        long end = address;
        while (end < address + length && Memory.getByte(end) != 0) {
            end++;
        }
        long start = address;
        while (start < end && isSpace(Memory.getByte(start))) {
            start++;
        }
        return end == address ? 0 : parse(start, end, overflow, underflow);
    }

    /** The text of a value, for code that can afford the garbage. */
    public static String format(double value) {
        DoubleText text = new DoubleText();
        text.format(value);
        return text.toString();
    }

    /** Whether a value prints as the long that it converts to. */
    public static boolean printsAsInteger(double value) {
        return Math.abs(value) <= 0x1p62
                && Double.doubleToRawLongBits((double) (long) value) == Double.doubleToRawLongBits(value);
    }

    private static double parse(long start, long end, double overflow, double underflow) {
        int sign = peek(start, end);
        long at = sign == '-' || sign == '+' ? start + 1 : start;
        double magnitude;
        if (spells(at, end, "inf") || spells(at, end, "infinity")) {
            magnitude = Double.POSITIVE_INFINITY;
        } else if (peek(at, end) == '0' && (peek(at + 1, end) | 0x20) == 'x') {
            magnitude = magnitude(at + 2, end, 16, overflow, underflow);
        } else {
            magnitude = magnitude(at, end, 10, overflow, underflow);
        }
        return sign == '-' ? -magnitude : magnitude;
    }

    private static double magnitude(long start, long end, int radix, double overflow, double underflow) {
        long digits = 0;
        int significant = 0;
        long point = 0;
        long at = start;
        for (; at < end; at++) {
            int c = Memory.getByte(at);
            int digit = Character.digit(c, radix);
            if (digit >= 0) {
                significant += significant > 0 || digit > 0 ? 1 : 0;
                digits = digits * radix + digit;
            } else if (c == '.' && point == 0) {
                point = at;
            } else {
                break;
            }
        }
        long exponent = at == end ? 0 : exponent(at, end, radix == 10 ? 'e' : 'p');
        if (at - start == (point == 0 ? 0 : 1) || exponent == Long.MIN_VALUE) {
            return Double.NaN;
        }
        if (significant == 0) {
            return 0;
        }
        exponent -= (point == 0 ? 0 : at - point - 1) * (radix == 10 ? 1 : 4);
        double value = radix == 10 && significant <= MAX_LONG_DIGITS ? scale(digits, exponent) : Double.NaN;
        if (Double.isNaN(value)) {
            value = convert(start, at, radix, exponent);
        }
        if (value == 0) {
            return underflow;
        }
        return Double.isInfinite(value) ? overflow : value;
    }

    /** The exponent that fills a range, or {@link Long#MIN_VALUE} if it holds something else. */
    private static long exponent(long start, long end, char marker) {
        int sign = peek(start + 1, end);
        long at = sign == '-' || sign == '+' ? start + 2 : start + 1;
        if ((Memory.getByte(start) | 0x20) != marker || at == end) {
            return Long.MIN_VALUE;
        }
        long exponent = 0;
        for (; at < end; at++) {
            int digit = Character.digit(Memory.getByte(at), 10);
            if (digit < 0) {
                return Long.MIN_VALUE;
            }
            exponent = Math.min(exponent * 10 + digit, MAX_EXPONENT);
        }
        return sign == '-' ? -exponent : exponent;
    }

    /** The double nearest to {@code digits * 10^exponent}, or NaN where 64 bits are too few to tell. */
    private static double scale(long digits, long exponent) {
        if (exponent == 0) {
            return (double) digits;
        }
        if (digits <= MAX_EXACT_INTEGER && Math.abs(exponent) < EXACT_POWERS.length) {
            double exact = (double) digits;
            return exponent < 0 ? exact / EXACT_POWERS[(int) -exponent] : exact * EXACT_POWERS[(int) exponent];
        }
        if (Math.abs(exponent) > 280) {
            return Double.NaN;
        }
        int shift = Long.numberOfLeadingZeros(digits);
        // The product is off by at most one, so it rounds as the exact one does if both its neighbours round alike.
        long product = PowersOfTen.multiply(digits << shift, (int) exponent) >>> 1;
        double rounded = (double) (product - 1);
        return product != Long.MAX_VALUE && rounded == (double) (product + 1)
                ? Math.scalb(rounded, PowersOfTen.exponent((int) exponent) + Long.SIZE + 1 - shift)
                : Double.NaN;
    }

    /** Hands the JDK as many of the digits in a range as can matter. */
    private static double convert(long start, long end, int radix, long exponent) {
        StringBuilder text = new StringBuilder();
        long dropped = 0;
        boolean inexact = false;
        for (long at = start; at < end; at++) {
            int c = Memory.getByte(at);
            if (c == '.' || (c == '0' && text.isEmpty())) {
                continue;
            }
            if (text.length() < MAX_DIGITS) {
                text.append((char) c);
            } else {
                dropped++;
                inexact |= c != '0';
            }
        }
        text.append(inexact ? ".1" : "");
        return Double.parseDouble(
                radix == 10
                        ? text + "e" + Math.clamp(exponent + dropped, -9999, 9999)
                        : "0x" + text + "p" + Math.clamp(exponent + 4 * dropped, -9999, 9999));
    }

    private static boolean spells(long start, long end, String word) {
        boolean same = end - start == word.length();
        for (int i = 0; same && i < word.length(); i++) {
            same = (Memory.getByte(start + i) | 0x20) == word.charAt(i);
        }
        return same;
    }

    private static int peek(long at, long end) {
        return at < end ? Memory.getByte(at) : 0;
    }

    private static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }
}
