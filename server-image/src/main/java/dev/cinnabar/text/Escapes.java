package dev.cinnabar.text;

import java.util.HexFormat;

/** Spells bytes as they stand between double quotes in a configuration file, and in the lines of MONITOR. */
public final class Escapes {
    private static final String SPECIAL = "\"\\\n\r\t\007\b";
    private static final String LETTERS = "\"\\nrtab";

    private Escapes() {}

    /** Appends one byte, from 0 to 255. */
    public static void append(StringBuilder text, int octet) {
        int special = SPECIAL.indexOf(octet);
        if (special >= 0) {
            text.append('\\').append(LETTERS.charAt(special));
        } else if (octet < ' ' || octet > '~') {
            text.append("\\x").append(HexFormat.of().toHexDigits((byte) octet));
        } else {
            text.append((char) octet);
        }
    }
}
