package dev.cinnabar.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.memory.Memory;

/** A double as Redis 7.2 prints it. One object formats many in turn, without garbage. */
public final class DoubleText {
    private static final int MAX_LENGTH = 32;

    private final ShortDecimal decimal = new ShortDecimal();
    private final byte[] bytes = new byte[MAX_LENGTH];
    private int length;

    /** Formats a value in the fewest digits. */
    public void format(double value) {
        length = 0;
        double magnitude = Math.abs(value);
        if (Double.isNaN(value)) {
            append("nan");
            return;
        }
        if (Double.doubleToRawLongBits(value) < 0) {
            append("-");
        }
        if (Double.isInfinite(value)) {
            append("inf");
        } else if (magnitude == 0 || Doubles.printsAsInteger(magnitude)) {
            appendDigits((long) magnitude);
        } else {
            decimal.of(magnitude);
            layOut(decimal.digits, decimal.exponent);
        }
    }

    /** Formats a number from its parts, with exactly so many decimals. */
    public void formatFixed(boolean negative, long whole, long fraction, int decimals) {
        length = 0;
        append(negative ? "-" : "");
        appendDigits(whole);
        if (decimals > 0) {
            append(".");
            appendZeros(decimals - Decimal.length(fraction));
            appendDigits(fraction);
        }
    }

    public int length() {
        return length;
    }

    public void copyTo(long address) {
        Memory.copy(bytes, 0, address, length);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, ISO_8859_1);
    }

    private void layOut(long digits, int exponent) {
        int count = Decimal.length(digits);
        int leading = exponent + count - 1;
        if (exponent >= 0 && exponent < 8) {
            appendDigits(digits);
            appendZeros(exponent);
        } else if (exponent >= 0 || (exponent <= -7 && Math.abs(leading) >= 4)) {
            appendDigits(digits);
            insertPoint(count - 1);
            append(leading < 0 ? "e-" : "e+");
            appendDigits(Math.abs(leading));
        } else {
            appendZeros(-leading);
            appendDigits(digits);
            insertPoint(-exponent);
        }
    }

    private void insertPoint(int decimals) {
        if (decimals > 0) {
            System.arraycopy(bytes, length - decimals, bytes, length - decimals + 1, decimals);
            bytes[length - decimals] = '.';
            length++;
        }
    }

    private void appendDigits(long value) {
        length += Decimal.length(value);
        int at = length;
        long rest = value;
        do {
            bytes[--at] = (byte) ('0' + rest % 10);
            rest /= 10;
        } while (rest != 0);
    }

    private void appendZeros(int count) {
        for (int i = 0; i < count; i++) {
            bytes[length++] = '0';
        }
    }

    private void append(String text) {
        for (int i = 0; i < text.length(); i++) {
            bytes[length++] = (byte) text.charAt(i);
        }
    }
}
