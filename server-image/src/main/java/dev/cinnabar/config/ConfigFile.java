package dev.cinnabar.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the directives of one configuration file, however an editor saved it. */
final class ConfigFile {
    static final int MAX_BYTES = 16 << 20;
    private static final String UTF_8_MARK = "\357\273\277";

    private ConfigFile() {}

    static List<Directive> read(Path file) {
        try (InputStream input = Files.newInputStream(file)) {
            return read(input, file.toString());
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    static List<Directive> read(InputStream input, String source) {
        return parse(text(input, source).lines().toList(), source);
    }

    /** The content, with one byte in each character. */
    static String text(InputStream input, String source) {
        byte[] bytes;
        try {
            bytes = input.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw unreadable(source, e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new ConfigException(source + ": a configuration file may hold at most " + (MAX_BYTES >> 20) + " MiB");
        }
        return decode(bytes, source);
    }

    static List<Directive> parse(List<String> lines, String source) {
        List<Directive> directives = new ArrayList<>();
        int number = 0;
        for (String line : lines) {
            number++;
            String origin = source + ", line " + number;
            List<String> words = words(line, origin);
            if (!words.isEmpty()) {
                directives.add(Directive.of(words, origin));
            }
        }
        return directives;
    }

    static ConfigException unreadable(String source, IOException failure) {
        String cause = switch (failure) {
            case NoSuchFileException _ -> "no such file";
            case AccessDeniedException _ -> "permission denied";
            default -> String.valueOf(failure.getMessage());
        };
        return new ConfigException("cannot read " + source + ": " + cause, failure);
    }

    static List<String> words(String line, String origin) {
        if (line.indexOf('\0') >= 0) {
            throw new ConfigException(origin + ": found a NUL byte; save the file as UTF-8 text");
        }
        // Files joined with cat have marks past their first line.
        String content = line.startsWith(UTF_8_MARK) ? line.substring(UTF_8_MARK.length()) : line;
        try {
            return content.stripLeading().startsWith("#") ? List.of() : Words.split(content);
        } catch (ConfigException e) {
            throw new ConfigException(origin + ": " + e.getMessage(), e);
        }
    }

    /** Gives the file's bytes as they are, except that UTF-16 becomes UTF-8, which is what clients send. */
    private static String decode(byte[] bytes, String source) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (!text.startsWith("\377\376") && !text.startsWith("\376\377")) {
            return text;
        }
        try {
            String decoded = StandardCharsets.UTF_16
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return new String(decoded.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        } catch (CharacterCodingException e) {
            throw new ConfigException(source + ": starts as UTF-16 but is not valid UTF-16; save it as UTF-8", e);
        }
    }
}
