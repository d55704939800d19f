package dev.cinnabar.config;

import java.util.List;
import java.util.Locale;

/** How much unsent output each class of client may have. Setting one class keeps the others. */
public record OutputBufferLimits(Limit normal, Limit replica, Limit pubsub) {
    /** A client is closed at the hard limit, or after {@code softSeconds} above the soft one. Zero bytes is no limit. */
    public record Limit(long hardBytes, long softBytes, long softSeconds) {
        private String text() {
            return hardBytes + " " + softBytes + " " + softSeconds;
        }
    }

    static final class Type implements ValueType<OutputBufferLimits> {
        private static final int WORDS_PER_CLASS = 4;

        @Override
        public OutputBufferLimits parse(String text) {
            Limit none = new Limit(0, 0, 0);
            return update(new OutputBufferLimits(none, none, none), text);
        }

        @Override
        public OutputBufferLimits update(OutputBufferLimits current, String text) {
            List<String> words = Words.split(text);
            if (words.size() % WORDS_PER_CLASS != 0) {
                throw new ConfigException("Wrong number of arguments in buffer limit configuration.");
            }
            Limit normal = current.normal();
            Limit replica = current.replica();
            Limit pubsub = current.pubsub();
            for (int i = 0; i < words.size(); i += WORDS_PER_CLASS) {
                switch (words.get(i).toLowerCase(Locale.ROOT)) {
                    case "normal" -> normal = limit(words, i + 1);
                    case "replica", "slave" -> replica = limit(words, i + 1);
                    case "pubsub" -> pubsub = limit(words, i + 1);
                    default ->
                        throw new ConfigException("Invalid client class specified in buffer limit configuration.");
                }
            }
            return new OutputBufferLimits(normal, replica, pubsub);
        }

        @Override
        public String format(OutputBufferLimits value) {
            return "normal " + value.normal().text() + " slave "
                    + value.replica().text() + " pubsub " + value.pubsub().text();
        }

        @Override
        public boolean takesWords() {
            return true;
        }

        private static Limit limit(List<String> words, int start) {
            try {
                return new Limit(
                        Numbers.memory(words.get(start), 0),
                        Numbers.memory(words.get(start + 1), 0),
                        Numbers.integer(words.get(start + 2), 0, Integer.MAX_VALUE));
            } catch (ConfigException e) {
                throw new ConfigException(
                        "Error in hard, soft or soft_seconds setting in buffer limit configuration.", e);
            }
        }
    }
}
