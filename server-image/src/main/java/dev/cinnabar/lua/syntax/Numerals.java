package dev.cinnabar.lua.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between doubles and text exactly as C's {@code strtod} and {@code printf} do. */
public final class Numerals {
    private static final int LUA_DIGITS = 14;
    /** Longer text is not taken for a number, since reading one copies it several times. */
    private static final int LONGEST_NUMERAL = 65_536;

    private static final Pattern DECIMAL = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?\\d++)?");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("0x(?:\\p{XDigit}++\\.?+\\p{XDigit}*+|\\.\\p{XDigit}++)(?:p[+-]?\\d++)?");

    private Numerals() {}

    /** Reads a number with optional white space around it, or returns null when the text is something else. */
    public static @Nullable Double parse(byte[] text, int from, int to) {
        while (from < to && isSpace(text[from])) {
            from++;
        }
        while (from < to && isSpace(text[to - 1])) {
            to--;
        }
        boolean negative = from < to && text[from] == '-';
        if (negative || (from < to && text[from] == '+')) {
            from++;
        }
        long whole = 0;
        int at = from;
        while (at < to && at - from < 18 && text[at] >= '0' && text[at] <= '9') {
            whole = whole * 10 + (text[at++] - '0');
        }
        if (at == to && at > from) {
            return negative ? -(double) whole : (double) whole;
        }
        if (to - from > LONGEST_NUMERAL) {
            return null;
        }
        String numeral = new String(text, from, to - from, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT);
        double value;
        if (DECIMAL.matcher(numeral).matches()) {
            value = Double.parseDouble(numeral);
        } else if (HEXADECIMAL.matcher(numeral).matches()) {
            value = Double.parseDouble(numeral.contains("p") ? numeral : numeral + "p0");
        } else if (numeral.equals("inf") || numeral.equals("infinity")) {
            value = Double.POSITIVE_INFINITY;
        } else if (numeral.equals("nan")) {
            value = Double.NaN;
        } else {
            return null;
        }
        return negative ? -value : value;
    }

    /** Reads an integer in a base as {@code strtoul} does, or returns null when the text is something else. */
    public static @Nullable Double parseUnsigned(byte[] text, int base) {
        int from = 0;
        int to = text.length;
        while (from < to && isSpace(text[from])) {
            from++;
        }
        while (from < to && isSpace(text[to - 1])) {
            to--;
        }
        boolean negative = from < to && text[from] == '-';
        if (negative || (from < to && text[from] == '+')) {
            from++;
        }
        if (base == 16 && to - from > 2 && text[from] == '0' && (text[from + 1] | 0x20) == 'x') {
            from += 2;
        }
        long value = 0;
        boolean overflow = false;
        for (int at = from; at < to; at++) {
            int digit = Character.digit(text[at], base);
            if (digit < 0) {
                return null;
            }
            overflow |= Long.compareUnsigned(value, Long.divideUnsigned(-1L - digit, base)) > 0;
            value = value * base + digit;
        }
        return from == to ? null : Double.valueOf(fromUnsigned(overflow ? -1 : negative ? -value : value));
    }

    /** The nearest double to an unsigned 64-bit integer. */
    public static double fromUnsigned(long bits) {
        return bits >= 0 ? (double) bits : (double) ((bits >>> 1) | (bits & 1)) * 2;
    }

    public static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    /** Writes a number as Lua does, with {@code %.14g}. */
    public static String format(double value) {
        long whole = (long) value;
        if ((double) whole == value && Math.abs(value) < 1e14 && (whole != 0 || !hasSign(value))) {
            return Long.toString(whole);
        }
        return format(value, 'g', LUA_DIGITS, false);
    }

    /** Writes a number with printf's conversion {@code e}, {@code f} or {@code g}; {@code alternate} is its # flag. */
    public static String format(double value, char conversion, int precision, boolean alternate) {
        String sign = hasSign(value) ? "-" : "";
        if (!Double.isFinite(value)) {
            return sign + (Double.isNaN(value) ? "nan" : "inf");
        }
        BigDecimal exact = new BigDecimal(Math.abs(value));
        if (conversion == 'f') {
            return sign + fixed(exact, precision, alternate);
        }
        int digits = conversion == 'e' ? precision + 1 : Math.max(precision, 1);
        BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        int exponent = value == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        boolean scientific = conversion == 'e' || exponent < -4 || exponent >= digits;
        BigDecimal shown = scientific ? rounded.scaleByPowerOfTen(-exponent) : rounded;
        String text = conversion == 'g' && !alternate
                ? shown.stripTrailingZeros().toPlainString()
                : fixed(shown, digits - 1 - (scientific ? 0 : exponent), alternate);
        if (!scientific) {
            return sign + text;
        }
        return sign + text + (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }

    private static String fixed(BigDecimal value, int decimals, boolean keepPoint) {
        String text = value.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
        return keepPoint && decimals == 0 ? text + "." : text;
    }

    private static boolean hasSign(double value) {
        return Double.doubleToRawLongBits(value) < 0;
    }
}
