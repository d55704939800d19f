package dev.cinnabar.scripting;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.Words;
import dev.cinnabar.protocol.CommandException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The first line of a script or library, such as {@code #!lua flags=no-writes}.
 *
 * @param engine the first word, without its {@code #!}
 * @param length the bytes before the line break
 */
record Shebang(String engine, List<String> options, int length) {
    static final int MAX_BYTES = 4096;

    static boolean opens(byte[] source) {
        return source.length >= 2 && source[0] == '#' && source[1] == '!';
    }

    /** Reads the line, or throws one of two errors: for a line that does not end, and for unbalanced quotes. */
    static Shebang read(byte[] source, String endless, String malformed) {
        String start = new String(source, 0, Math.min(source.length, MAX_BYTES), ISO_8859_1);
        int length = start.indexOf('\n');
        if (length < 0) {
            throw CommandException.err(endless);
        }
        try {
            List<String> words = Words.split(start.substring(0, length));
            return new Shebang(words.getFirst().substring(2), words.subList(1, words.size()), length);
        } catch (ConfigException _) {
            throw CommandException.err(malformed);
        }
    }

    /** The source without this line's text. The line break stays, so that errors name the right lines. */
    byte[] body(byte[] source) {
        return Arrays.copyOfRange(source, length, source.length);
    }

    Set<ScriptFlag> scriptFlags() {
        if (!engine.equals("lua")) {
            throw CommandException.err("Unexpected engine in script shebang: #!" + engine);
        }
        Set<ScriptFlag> flags = EnumSet.noneOf(ScriptFlag.class);
        for (String option : options) {
            if (!option.startsWith("flags=")) {
                throw CommandException.err("Unknown lua shebang option: " + option);
            }
            String names = option.substring("flags=".length());
            for (String name : names.isEmpty() ? new String[0] : names.split(",", -1)) {
                ScriptFlag flag = ScriptFlag.named(name);
                if (flag == null) {
                    throw CommandException.err("Unexpected flag in script shebang: " + name);
                }
                flags.add(flag);
            }
        }
        return flags;
    }

    String libraryName() {
        String name = null;
        for (String option : options) {
            if (!option.toLowerCase(Locale.ROOT).startsWith("name=")) {
                throw CommandException.err("Invalid metadata value given: " + option);
            }
            if (name != null) {
                throw CommandException.err("Invalid metadata value, name argument was given multiple times");
            }
            name = option.substring("name=".length());
        }
        if (name == null) {
            throw CommandException.err("Library name was not given");
        }
        return name;
    }
}
