package dev.cinnabar.config;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Explains a line that starts with no known name, without showing what might be a stray secret. */
final class UnknownName {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_.-]{0,63}");
    private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z0-9_-]+)[=:].*", Pattern.DOTALL);
    private static final int MAX_TYPOS = 2;

    private UnknownName() {}

    static String explain(Directive directive) {
        String name = directive.name();
        Matcher assignment = ASSIGNMENT.matcher(name);
        if (assignment.matches() && SettingsCatalog.find(assignment.group(1)).isPresent()) {
            return "write a space between '" + assignment.group(1) + "' and its value";
        }
        if (!NAME.matcher(name).matches()) {
            return name.chars().allMatch(c -> c < 127)
                    ? "expected the name of a setting"
                    : "expected the name of a setting, found characters beyond ASCII, perhaps a no-break space";
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return SettingsCatalog.all().stream()
                .flatMap(setting -> setting.names().stream())
                .filter(known -> distance(known, lower) <= MAX_TYPOS)
                .min(Comparator.comparingInt(known -> distance(known, lower)))
                .map(known -> "unknown setting '" + name + "'; did you mean '" + known + "'?")
                .orElse(
                        directive.words().isEmpty()
                                ? "unknown setting, with no value"
                                : "unknown setting '" + name + "'");
    }

    /** Levenshtein's edit distance, kept in one row. */
    private static int distance(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length()];
    }
}
