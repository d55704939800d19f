package dev.cinnabar.info;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The fields of a section of INFO, in the order in which they were added. */
public final class Fields {
    private static final String UNITS = "BKMGTP";

    private final Map<String, String> values = new LinkedHashMap<>();

    /** Adds a field. Line breaks in it, which could forge another, become spaces. */
    public void add(String name, Object value) {
        values.put(oneLine(name), oneLine(value.toString()));
    }

    /** Adds to a count that an earlier source has given. */
    public void increase(String name, long amount) {
        add(name, Long.parseLong(values.getOrDefault(name, "0")) + amount);
    }

    public void addFlag(String name, boolean value) {
        add(name, value ? 1 : 0);
    }

    public void addDecimal(String name, double value, int decimals) {
        add(name, decimal(value, decimals));
    }

    /** Adds a size, and again as {@code name_human}. */
    public void addBytes(String name, long bytes) {
        add(name, bytes);
        int unit = Math.clamp((63 - Long.numberOfLeadingZeros(bytes)) / 10, 0, UNITS.length() - 1);
        add(
                name + "_human",
                decimal((double) bytes / (double) (1L << (10 * unit)), unit == 0 ? 0 : 2) + UNITS.charAt(unit));
    }

    public static String decimal(double value, int decimals) {
        return BigDecimal.valueOf(Double.isFinite(value) ? value : 0)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString();
    }

    public Map<String, String> values() {
        return Collections.unmodifiableMap(values);
    }

    private static String oneLine(String text) {
        return text.replace('\r', ' ').replace('\n', ' ');
    }
}
