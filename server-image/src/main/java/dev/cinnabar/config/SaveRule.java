package dev.cinnabar.config;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks for a snapshot once so many seconds have passed with at least so many changes. */
public record SaveRule(long seconds, long changes) {
    /** The {@code save} lines of a configuration add up, and {@code save ""} starts over. CONFIG SET replaces them all. */
    static final class ListType implements ValueType<List<SaveRule>> {
        private static final String INVALID = "Invalid save parameters";

        @Override
        public List<SaveRule> parse(String text) {
            List<String> words = Words.split(text);
            if (words.size() % 2 != 0) {
                throw new ConfigException(INVALID);
            }
            List<SaveRule> rules = new ArrayList<>();
            for (int i = 0; i < words.size(); i += 2) {
                rules.add(new SaveRule(
                        Numbers.integer(words.get(i), 1, Long.MAX_VALUE, INVALID),
                        Numbers.integer(words.get(i + 1), 0, Long.MAX_VALUE, INVALID)));
            }
            return List.copyOf(rules);
        }

        @Override
        public List<SaveRule> repeat(List<SaveRule> earlier, String text) {
            List<SaveRule> added = parse(text);
            return added.isEmpty()
                    ? added
                    : Stream.concat(earlier.stream(), added.stream()).toList();
        }

        @Override
        public String format(List<SaveRule> rules) {
            return rules.stream()
                    .map(rule -> rule.seconds() + " " + rule.changes())
                    .collect(Collectors.joining(" "));
        }

        @Override
        public boolean takesWords() {
            return true;
        }
    }
}
