package dev.cinnabar.config;

import dev.cinnabar.config.ValueType.Kind;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The types that many settings share. */
final class ValueTypes {
    private ValueTypes() {}

    private record Simple<T>(
            Kind kind, String accepted, boolean takesWords, Function<String, T> parser, Function<T, String> formatter)
            implements ValueType<T> {
        @Override
        public T parse(String text) {
            return parser.apply(text);
        }

        @Override
        public String format(T value) {
            return formatter.apply(value);
        }
    }

    static ValueType<Boolean> bool() {
        return new Simple<>(Kind.BOOL, "yes|no", false, ValueTypes::parseBool, value -> value ? "yes" : "no");
    }

    /** An {@code int} with no upper bound. */
    static ValueType<Integer> integer(int min) {
        return integer(min, Integer.MAX_VALUE);
    }

    static ValueType<Integer> integer(int min, int max) {
        return new Simple<>(
                Kind.INTEGER, min + ".." + max, false, text -> (int) Numbers.integer(text, min, max), String::valueOf);
    }

    static ValueType<Integer> port() {
        return integer(0, 65535);
    }

    /** Takes any number from 0 up, and moves it into the range. */
    static ValueType<Integer> clamped(int min, int max) {
        return new Simple<>(
                Kind.INTEGER,
                "0.." + Integer.MAX_VALUE,
                false,
                text -> Math.clamp(Numbers.integer(text, 0, Integer.MAX_VALUE), min, max),
                String::valueOf);
    }

    /** A {@code long} with no upper bound. */
    static ValueType<Long> number(long min) {
        return new Simple<>(
                Kind.INTEGER,
                min + ".." + Long.MAX_VALUE,
                false,
                text -> Numbers.integer(text, min, Long.MAX_VALUE),
                String::valueOf);
    }

    /** Bytes, with an optional unit. */
    static ValueType<Long> memory(long min) {
        return new Simple<>(
                Kind.MEMORY, min + ".." + Long.MAX_VALUE, false, text -> Numbers.memory(text, min), String::valueOf);
    }

    /** Takes any size above 0, and raises it to the floor. */
    static ValueType<Long> memoryRaisedTo(long floor) {
        return new Simple<>(
                Kind.MEMORY,
                "1.." + Long.MAX_VALUE,
                false,
                text -> Math.max(floor, Numbers.memory(text, 1)),
                String::valueOf);
    }

    /** Permission bits. */
    static ValueType<Integer> octal() {
        return other(Numbers::permissions, Integer::toOctalString);
    }

    static ValueType<String> choice(String... names) {
        return oneOf(List.of(names), name -> name);
    }

    static <E extends Enum<E>> ValueType<E> enumeration(Class<E> type) {
        return oneOf(List.copyOf(EnumSet.allOf(type)), ValueTypes::configName);
    }

    static ValueType<String> text() {
        return new Simple<>(Kind.TEXT, "", false, text -> text, text -> text);
    }

    /** A file's name, decoded for {@code Path.of}. */
    static ValueType<String> fileName() {
        return new Simple<>(Kind.TEXT, "", false, NativeText::toFileName, NativeText::toBytes);
    }

    static ValueType<List<String>> words() {
        return words(words -> words, words -> words);
    }

    /** A value written as several words. */
    static <T> ValueType<T> words(Function<List<String>, T> parser, Function<T, List<String>> formatter) {
        return new Simple<>(
                Kind.OTHER,
                "",
                true,
                text -> parser.apply(Words.split(text)),
                value -> String.join(" ", formatter.apply(value)));
    }

    /** One word with a syntax of its own. */
    static <T> ValueType<T> other(Function<String, T> parser, Function<T, String> formatter) {
        return new Simple<>(Kind.OTHER, "", false, parser, formatter);
    }

    static String configName(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <T> ValueType<T> oneOf(List<T> values, Function<T, String> name) {
        List<String> names = values.stream().map(name).toList();
        Function<String, T> parser = text -> values.stream()
                .filter(value -> name.apply(value).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> notAmong(names));
        return new Simple<>(Kind.ENUM, String.join("|", names), false, parser, name);
    }

    static ConfigException notAmong(List<String> names) {
        return new ConfigException("argument(s) must be one of the following: " + String.join(", ", names));
    }

    private static boolean parseBool(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "yes" -> true;
            case "no" -> false;
            default -> throw new ConfigException("argument must be 'yes' or 'no'");
        };
    }
}
