package dev.cinnabar.config;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers that settings hold. */
final class Numbers {
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,18}");
    private static final Pattern MEMORY = Pattern.compile("([0-9]{1,64})([kmg]?b?)", Pattern.CASE_INSENSITIVE);
    private static final Pattern OCTAL = Pattern.compile("0*[0-7]{1,10}");

    private Numbers() {}

    /** A decimal number with no plus sign or leading zero. */
    static long integer(String text, long min, long max) {
        if (!INTEGER.matcher(text).matches() || new BigInteger(text).bitLength() >= Long.SIZE) {
            throw new ConfigException("argument couldn't be parsed into an integer");
        }
        return within(new BigInteger(text), min, max);
    }

    /** As {@link #integer(String, long, long)}, with one message for every fault. */
    static long integer(String text, long min, long max, String complaint) {
        try {
            return integer(text, min, max);
        } catch (ConfigException e) {
            throw new ConfigException(complaint, e);
        }
    }

    /**
     * A count of bytes. Redis reads an empty value or a bare unit as 0; here they are refused, since a template with an
     * unset variable would otherwise lift a limit.
     */
    static long memory(String text, long min) {
        Matcher matcher = MEMORY.matcher(text);
        if (!matcher.matches()) {
            throw new ConfigException("argument must be a memory value");
        }
        long unit = switch (matcher.group(2).toLowerCase(Locale.ROOT)) {
            case "k" -> 1_000;
            case "kb" -> 1 << 10;
            case "m" -> 1_000_000;
            case "mb" -> 1 << 20;
            case "g" -> 1_000_000_000;
            case "gb" -> 1 << 30;
            default -> 1;
        };
        return within(new BigInteger(matcher.group(1)).multiply(BigInteger.valueOf(unit)), min, Long.MAX_VALUE);
    }

    static int permissions(String text) {
        if (!OCTAL.matcher(text).matches()) {
            throw new ConfigException("argument couldn't be parsed as an octal number");
        }
        int bits = Integer.parseInt(text, 8);
        if (bits > 0777) {
            throw new ConfigException("argument must be between 0 and 777 inclusive");
        }
        return bits;
    }

    private static long within(BigInteger value, long min, long max) {
        if (value.bitLength() >= Long.SIZE || value.longValue() < min || value.longValue() > max) {
            throw new ConfigException("argument must be between " + min + " and " + max + " inclusive");
        }
        return value.longValue();
    }
}
