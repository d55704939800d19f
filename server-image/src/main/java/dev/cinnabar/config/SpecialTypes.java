package dev.cinnabar.config;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Types with a syntax that only one or two settings use. */
final class SpecialTypes {
    private static final int MAX_BIND_ADDRESSES = 16;
    private static final List<String> SHUTDOWN_FLAGS = List.of("default", "save", "nosave", "now", "force");
    private static final Pattern DECIMAL =
            Pattern.compile("-?([0-9]{1,20}(\\.[0-9]{0,20})?|\\.[0-9]{1,20})([eE][-+]?[0-9]{1,2})?");

    private SpecialTypes() {}

    static ValueType<List<String>> bindAddresses() {
        return ValueTypes.words(SpecialTypes::parseBindAddresses, words -> words);
    }

    /** A host and a port, or no words for {@code no one}. */
    static ValueType<List<String>> primaryAddress() {
        return ValueTypes.words(SpecialTypes::parsePrimaryAddress, words -> words);
    }

    static ValueType<List<String>> shutdownFlags() {
        return ValueTypes.words(SpecialTypes::parseShutdownFlags, words -> words);
    }

    static ValueType<List<String>> oomScores() {
        return ValueTypes.words(SpecialTypes::parseOomScores, words -> words);
    }

    static ValueType<List<Double>> percentiles() {
        return ValueTypes.words(
                words -> words.stream().map(SpecialTypes::parsePercentile).toList(),
                values -> values.stream()
                        .map(value ->
                                BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                        .toList());
    }

    /** Bytes, or -1 for no limit. */
    static ValueType<Long> memoryOrUnlimited() {
        return ValueTypes.other(text -> text.equals("-1") ? -1L : Numbers.memory(text, 0), String::valueOf);
    }

    /** An absolute path. A relative one starts from the folder before it, as a change of directory does. */
    static ValueType<String> folder() {
        return new ValueType<>() {
            @Override
            public String parse(String text) {
                return update("", text);
            }

            @Override
            public String update(String current, String text) {
                return Path.of(current)
                        .resolve(NativeText.toFileName(text))
                        .toAbsolutePath()
                        .normalize()
                        .toString();
            }

            @Override
            public String format(String value) {
                return NativeText.toBytes(value);
            }

            @Override
            public Kind kind() {
                return Kind.TEXT;
            }
        };
    }

    private static List<String> parseBindAddresses(List<String> words) {
        if (words.size() > MAX_BIND_ADDRESSES) {
            throw new ConfigException("Too many bind addresses specified.");
        }
        if (words.stream().anyMatch(word -> word.startsWith("#"))) {
            throw new ConfigException("a comment needs a line of its own");
        }
        return words;
    }

    private static List<String> parsePrimaryAddress(List<String> words) {
        if (words.isEmpty() || String.join(" ", words).equalsIgnoreCase("no one")) {
            return List.of();
        }
        if (words.size() != 2) {
            throw new ConfigException("wrong number of arguments");
        }
        return List.of(
                words.getFirst(), String.valueOf(Numbers.integer(words.getLast(), 0, 65535, "Invalid master port")));
    }

    private static List<String> parseShutdownFlags(List<String> words) {
        List<String> given =
                words.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
        if (given.isEmpty() || !SHUTDOWN_FLAGS.containsAll(given)) {
            throw ValueTypes.notAmong(SHUTDOWN_FLAGS);
        }
        if (given.contains("save") && given.contains("nosave")) {
            throw new ConfigException("shutdown options SAVE and NOSAVE can't be used simultaneously");
        }
        List<String> flags =
                SHUTDOWN_FLAGS.stream().skip(1).filter(given::contains).toList();
        return flags.isEmpty() ? List.of("default") : flags;
    }

    private static List<String> parseOomScores(List<String> words) {
        if (words.size() != 3) {
            throw new ConfigException("wrong number of arguments");
        }
        String complaint = "Invalid oom-score-adj-values, elements must be between -2000 and 2000.";
        return words.stream()
                .map(word -> String.valueOf(Numbers.integer(word, -2000, 2000, complaint)))
                .toList();
    }

    private static double parsePercentile(String word) {
        if (!DECIMAL.matcher(word).matches()) {
            throw new ConfigException("Invalid latency-tracking-info-percentiles parameters");
        }
        double percentile = Double.parseDouble(word);
        if (percentile < 0 || percentile > 100) {
            throw new ConfigException("latency-tracking-info-percentiles parameters should sit between [0.0,100.0]");
        }
        return percentile;
    }
}
