package dev.cinnabar.config;

import java.util.List;

/**
 * One line of a configuration file, or one option of the command line.
 *
 * @param name its first word
 * @param words the words after the name, unquoted; for {@code user}, the user's name and then the rules
 * @param origin where it stands, such as {@code redis.conf, line 12}
 */
public record Directive(String name, List<String> words, String origin) {
    public Directive {
        words = List.copyOf(words);
    }

    static Directive of(List<String> line, String origin) {
        return new Directive(line.getFirst(), line.subList(1, line.size()), origin);
    }

    /** An error that points at this directive. */
    public ConfigException error(String cause) {
        return new ConfigException(origin + ": " + cause);
    }

    /** Leaves out the words, which may be secret. */
    @Override
    public String toString() {
        return origin;
    }
}
