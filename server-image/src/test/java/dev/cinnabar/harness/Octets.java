package dev.cinnabar.harness;

import java.util.HexFormat;

/** Prints binary strings that are held as one char per byte. */
public final class Octets {
    private static final int LONGEST_SHOWN = 200;

    private Octets() {}

    /** Quotes as redis-cli does. A long string is cut, and its length and hash tell it from its like. */
    public static String quote(String octets) {
        var quoted = new StringBuilder("\"");
        for (int i = 0; i < Math.min(octets.length(), LONGEST_SHOWN); i++) {
            char octet = octets.charAt(i);
            switch (octet) {
                case '"', '\\' -> quoted.append('\\').append(octet);
                case '\r' -> quoted.append("\\r");
                case '\n' -> quoted.append("\\n");
                default -> {
                    if (octet >= ' ' && octet <= '~') {
                        quoted.append(octet);
                    } else {
                        quoted.append("\\x").append(HexFormat.of().toHexDigits((byte) octet));
                    }
                }
            }
        }
        quoted.append('"');
        if (octets.length() > LONGEST_SHOWN) {
            quoted.append("...(%d bytes, hash %08x)".formatted(octets.length(), octets.hashCode()));
        }
        return quoted.toString();
    }
}
