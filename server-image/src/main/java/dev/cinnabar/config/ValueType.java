package dev.cinnabar.config;

/** How a setting's value is read from text and written back. Bad text gets a {@link ConfigException} in Redis's words. */
interface ValueType<T> {
    enum Kind {
        BOOL,
        INTEGER,
        MEMORY,
        ENUM,
        TEXT,
        OTHER
    }

    T parse(String text);

    /** The text that CONFIG GET shows. */
    String format(T value);

    default Kind kind() {
        return Kind.OTHER;
    }

    /** {@code min..max}, {@code a|b|c} or nothing. */
    default String accepted() {
        return "";
    }

    /** Whether a line may give several words, which {@link #parse} then gets joined by spaces. */
    default boolean takesWords() {
        return false;
    }

    /** The value after {@code text} is applied to {@code current}. */
    default T update(T current, String text) {
        return parse(text);
    }

    /** As {@link #update}, for a setting that an earlier line of the configuration has already given. */
    default T repeat(T earlier, String text) {
        return update(earlier, text);
    }
}
