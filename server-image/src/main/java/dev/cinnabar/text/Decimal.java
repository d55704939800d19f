package dev.cinnabar.text;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;

/** 64-bit integers in their one canonical form: no plus sign, leading zero, space or negative zero. */
public final class Decimal {
    /** The length of the longest one. */
    public static final int MAX_LENGTH = 20;

    private Decimal() {}

    public static boolean isInteger(Slice text) {
        return isInteger(text.address(), text.length());
    }

    public static boolean isInteger(long address, int length) {
        if (length == 0 || length > MAX_LENGTH) {
            return false;
        }
        int start = Memory.getByte(address) == '-' ? 1 : 0;
        int digits = length - start;
        if (digits == 0 || digits > 19 || (Memory.getByte(address + start) == '0' && length > 1)) {
            return false;
        }
        long magnitude = 0;
        for (int i = start; i < length; i++) {
            int digit = Memory.getByte(address + i) - '0';
            if (digit < 0 || digit > 9) {
                return false;
            }
            magnitude = magnitude * 10 + digit;
        }
        return magnitude >= 0 || (start == 1 && magnitude == Long.MIN_VALUE);
    }

    /** The value of text that {@link #isInteger} accepts. */
    public static long parse(Slice text) {
        return parse(text.address(), text.length());
    }

    public static long parse(long address, int length) {
        boolean negative = Memory.getByte(address) == '-';
        long magnitude = 0;
        for (int i = negative ? 1 : 0; i < length; i++) {
            magnitude = magnitude * 10 + (Memory.getByte(address + i) - '0');
        }
        return negative ? -magnitude : magnitude;
    }

    /** How many bytes a value takes as text. */
    public static int length(long value) {
        long negated = value < 0 ? value : -value;
        int digits = 1;
        for (long bound = -10; digits < 19 && negated <= bound; bound *= 10) {
            digits++;
        }
        return value < 0 ? digits + 1 : digits;
    }

    /** Writes a value whose {@link #length} is known. */
    public static void write(long value, long address, int length) {
        long at = address + length;
        long negated = value < 0 ? value : -value;
        do {
            long quotient = negated / 10;
            Memory.putByte(--at, '0' + (int) (quotient * 10 - negated));
            negated = quotient;
        } while (negated != 0);
        if (value < 0) {
            Memory.putByte(address, '-');
        }
    }
}
