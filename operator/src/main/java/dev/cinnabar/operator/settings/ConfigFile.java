package dev.cinnabar.operator.settings;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the file that an engine starts with, and reads back what was written. */
public final class ConfigFile {
    private static final Pattern ENTRY = Pattern.compile("([a-z0-9_-]+) \"([^\"]*)\"");
    private static final Pattern ESCAPE = Pattern.compile("\\\\x([0-9a-f]{2})");

    private ConfigFile() {}

    /** One line per setting, in the order of their names. No value can end its quotes or its line. */
    public static String render(Map<String, String> settings) {
        StringBuilder file = new StringBuilder();
        new TreeMap<>(settings)
                .forEach((name, value) ->
                        file.append(name).append(' ').append(quote(value)).append('\n'));
        return file.toString();
    }

    /** The inverse of {@link #render}. Lines of any other form are skipped. */
    public static Map<String, String> parse(String file) {
        Map<String, String> settings = new TreeMap<>();
        file.lines()
                .map(ENTRY::matcher)
                .filter(Matcher::matches)
                .forEach(line -> settings.put(line.group(1), unquote(line.group(2))));
        return settings;
    }

    private static String quote(String value) {
        StringBuilder quoted = new StringBuilder("\"");
        for (byte next : value.getBytes(StandardCharsets.UTF_8)) {
            if (next >= ' ' && next <= '~' && next != '"' && next != '\\') {
                quoted.append((char) next);
            } else {
                quoted.append("\\x").append(HexFormat.of().toHexDigits(next));
            }
        }
        return quoted.append('"').toString();
    }

    private static String unquote(String quoted) {
        String bytes = ESCAPE.matcher(quoted)
                .replaceAll(escape ->
                        Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
}
