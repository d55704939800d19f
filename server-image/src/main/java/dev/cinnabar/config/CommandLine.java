package dev.cinnabar.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The arguments of {@code redis-server}: {@code [file] [--name value...]... [-]}.
 *
 * @param readsStdin whether a lone dash stands first or last
 */
record CommandLine(Optional<Path> file, boolean readsStdin, List<Directive> options) {
    /** What the JVM leaves where an argument has bytes that the locale cannot decode. */
    private static final char LOST_BYTES = 0xFFFD;

    static CommandLine parse(String[] args) {
        for (int i = 0; i < args.length; i++) {
            if (args[i].indexOf(LOST_BYTES) >= 0) {
                throw new ConfigException(
                        origin(i) + ": not valid text in this locale; set LC_ALL=C.UTF-8 or move it to a file");
            }
        }
        int end = args.length;
        boolean hasFile = end > 0 && !args[0].startsWith("-");
        boolean dashFirst = end > 0 && args[0].equals("-");
        boolean dashLast = end > 1 && args[end - 1].equals("-");
        Optional<Path> file = hasFile ? Optional.of(path(args[0])) : Optional.empty();
        List<String> words = Stream.of(args)
                .limit(dashLast ? end - 1 : end)
                .map(NativeText::toBytes)
                .toList();
        return new CommandLine(file, dashFirst || dashLast, options(words, hasFile || dashFirst ? 1 : 0));
    }

    private static Path path(String argument) {
        return Path.of(NativeText.toFileName(NativeText.toBytes(argument))).toAbsolutePath();
    }

    private static List<Directive> options(List<String> args, int start) {
        List<Directive> options = new ArrayList<>();
        int next = start;
        while (next < args.size()) {
            String origin = origin(next);
            List<String> words = new ArrayList<>(opening(args.get(next++), origin));
            boolean bareSave = words.size() == 1 && words.getFirst().equalsIgnoreCase("save");
            // The argument after a name is its value even when it starts with dashes, as a password may.
            if (words.size() == 1 && !bareSave && next < args.size()) {
                words.add(args.get(next++));
            }
            while (next < args.size() && !args.get(next).startsWith("--")) {
                words.add(args.get(next++));
            }
            if (bareSave && words.size() == 1) {
                words.add("");
            }
            options.add(Directive.of(words, origin));
        }
        return options;
    }

    /** The name, and any values that share its argument, as in {@code "--port 6380"}. */
    private static List<String> opening(String argument, String origin) {
        try {
            List<String> words = argument.startsWith("--") ? Words.split(argument.substring(2)) : List.of();
            if (words.isEmpty()) {
                throw new ConfigException("expected --name value; only the first argument may name a file");
            }
            return words;
        } catch (ConfigException e) {
            throw new ConfigException(origin + ": " + e.getMessage(), e);
        }
    }

    private static String origin(int index) {
        return "command line, argument " + (index + 1);
    }
}
