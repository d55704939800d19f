package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.syntax.Numerals;
import java.util.Locale;

/** {@code string.format}, which follows C's printf. */
final class StringFormat {
    private static final String FLAGS = "-+ #0";
    private static final int LEFT = 1;
    private static final int PLUS = 2;
    private static final int SPACE = 4;
    private static final int ALTERNATE = 8;
    private static final int ZEROS = 16;
    /** Lua 5.1 passes shorter strings through C, where a zero byte ends them. */
    private static final int VERBATIM_LENGTH = 100;

    private final Call call;
    private final byte[] format;
    private final Buffer out;
    private int at;
    private int flags;
    private int width;
    private int precision;

    private StringFormat(Call call) {
        this.call = call;
        this.format = call.string(1).bytes();
        this.out = call.buffer();
    }

    static int format(Call call) {
        return call.result(new StringFormat(call).run());
    }

    private LuaString run() {
        int argument = 1;
        while (at < format.length) {
            byte c = format[at++];
            if (c != '%') {
                out.add(c);
            } else if (peek() == '%') {
                out.add(format[at++]);
            } else {
                call.lua().work(8);
                if (++argument > call.count()) {
                    throw call.badArgument(argument, "no value");
                }
                readModifiers();
                convert(peek(), argument);
                at++;
            }
        }
        return out.finish();
    }

    private void readModifiers() {
        int start = at;
        for (flags = 0; FLAGS.indexOf(peek()) >= 0; at++) {
            flags |= 1 << FLAGS.indexOf(peek());
        }
        if (at - start > FLAGS.length()) {
            throw LuaError.of("invalid format (repeated flags)");
        }
        width = twoDigits();
        precision = -1;
        if (peek() == '.') {
            at++;
            precision = twoDigits();
        }
        if (atDigit()) {
            throw LuaError.of("invalid format (width or precision too long)");
        }
    }

    private int twoDigits() {
        int value = 0;
        for (int i = 0; i < 2 && atDigit(); i++) {
            value = value * 10 + (format[at++] - '0');
        }
        return value;
    }

    private void convert(char conversion, int n) {
        switch (conversion) {
            case 'd', 'i' -> {
                long value = Casts.signed(call.number(n));
                integer(sign(value < 0), Long.toUnsignedString(Math.abs(value)), false);
            }
            case 'u' -> integer("", Long.toUnsignedString(Casts.unsigned(call.number(n))), false);
            case 'o' -> integer("", Long.toOctalString(Casts.unsigned(call.number(n))), has(ALTERNATE));
            case 'x', 'X' -> {
                long value = Casts.unsigned(call.number(n));
                integer(
                        has(ALTERNATE) && value != 0 ? "0" + conversion : "",
                        inCaseOf(conversion, Long.toHexString(value)),
                        false);
            }
            case 'e', 'E', 'f', 'g', 'G' -> {
                double value = call.number(n);
                String text = inCaseOf(
                        conversion,
                        Numerals.format(
                                value,
                                Character.toLowerCase(conversion),
                                precision < 0 ? 6 : precision,
                                has(ALTERNATE)));
                boolean negative = text.startsWith("-");
                pad(sign(negative), negative ? text.substring(1) : text, has(ZEROS) && Double.isFinite(value));
            }
            case 'c' -> character(call.integer(n) & 0xff);
            case 's' -> string(call.string(n));
            case 'q' -> quoted(call.string(n));
            default ->
                throw LuaError.of(
                        "invalid option '%" + (conversion == 0 ? "" : String.valueOf(conversion)) + "' to 'format'");
        }
    }

    private void integer(String prefix, String digits, boolean leadingZero) {
        String shown = precision == 0 && digits.equals("0") ? "" : digits;
        if (shown.length() < precision) {
            shown = "0".repeat(precision - shown.length()) + shown;
        }
        pad(prefix, leadingZero && !shown.startsWith("0") ? "0" + shown : shown, has(ZEROS) && precision < 0);
    }

    private void character(int code) {
        if (code != 0) {
            pad("", String.valueOf((char) code), false);
        } else if (!has(LEFT)) {
            out.repeat(' ', width - 1);
        }
    }

    private void string(LuaString text) {
        if (precision < 0 && text.length() >= VERBATIM_LENGTH) {
            out.add(text);
            return;
        }
        int limit = precision < 0 ? text.length() : Math.min(precision, text.length());
        int length = 0;
        while (length < limit && text.bytes()[length] != 0) {
            length++;
        }
        out.repeat(' ', has(LEFT) ? 0 : width - length)
                .add(text.bytes(), 0, length)
                .repeat(' ', has(LEFT) ? width - length : 0);
    }

    private void quoted(LuaString text) {
        out.add('"');
        for (byte b : text.bytes()) {
            switch (b) {
                case '"', '\\', '\n' -> out.add('\\').add(b);
                case '\r' -> out.add("\\r");
                case 0 -> out.add("\\000");
                default -> out.add(b);
            }
        }
        out.add('"');
    }

    private void pad(String prefix, String body, boolean withZeros) {
        int gap = width - prefix.length() - body.length();
        if (has(LEFT)) {
            out.add(prefix).add(body).repeat(' ', gap);
        } else if (withZeros) {
            out.add(prefix).repeat('0', gap).add(body);
        } else {
            out.repeat(' ', gap).add(prefix).add(body);
        }
    }

    private String sign(boolean negative) {
        return negative ? "-" : has(PLUS) ? "+" : has(SPACE) ? " " : "";
    }

    private static String inCaseOf(char conversion, String text) {
        return conversion < 'a' ? text.toUpperCase(Locale.ROOT) : text;
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private boolean atDigit() {
        return peek() >= '0' && peek() <= '9';
    }

    private char peek() {
        return at < format.length ? (char) (format[at] & 0xff) : 0;
    }
}
