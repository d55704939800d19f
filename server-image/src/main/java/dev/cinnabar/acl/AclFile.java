package dev.cinnabar.acl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.Directive;
import dev.cinnabar.config.DurableFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The file that {@code aclfile} names: a {@code user} line for each user, of words without quotes. */
final class AclFile {
    /** Enough for any file that {@link #write} can make, and little enough for the heap. */
    private static final int MAX_BYTES = (int) Math.min(Runtime.getRuntime().maxMemory() / 16, 1 << 28);

    private static final int MAX_WORDS = MAX_BYTES / 16;
    private static final String UTF_8_MARK = "\357\273\277";

    private final Path path;

    AclFile(Path path) {
        this.path = path;
    }

    /** @throws ConfigException naming the file, and the line if one is to blame */
    List<Directive> read() {
        try (InputStream input = Files.newInputStream(path)) {
            byte[] bytes = input.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw tooLarge();
            }
            String text = new String(bytes, ISO_8859_1);
            return parse(text.startsWith(UTF_8_MARK) ? text.substring(UTF_8_MARK.length()) : text);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    void write(List<String> lines) {
        DurableFile.replace(
                path,
                lines.stream()
                        .map(line -> line + "\n")
                        .collect(Collectors.joining())
                        .getBytes(ISO_8859_1));
    }

    private List<Directive> parse(String text) throws IOException {
        List<Directive> users = new ArrayList<>();
        BufferedReader lines = new BufferedReader(new StringReader(text));
        int number = 0;
        int wordCount = 0;
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            number++;
            if (line.isBlank() || line.stripLeading().startsWith("#")) {
                continue;
            }
            StringTokenizer tokens = new StringTokenizer(line, " \t");
            wordCount += tokens.countTokens();
            if (wordCount > MAX_WORDS) {
                throw tooLarge();
            }
            List<String> words = Stream.generate(tokens::nextToken)
                    .limit(tokens.countTokens())
                    .toList();
            Directive user = new Directive(words.getFirst(), words.subList(1, words.size()), path + ", line " + number);
            if (!user.name().equals("user") || user.words().isEmpty()) {
                throw user.error("a line should start with the user keyword followed by the username");
            }
            users.add(user);
        }
        return users;
    }

    private ConfigException tooLarge() {
        return new ConfigException(
                path + ": this Java heap allows at most " + MAX_BYTES + " bytes and " + MAX_WORDS + " words");
    }

    private ConfigException unreadable(IOException failure) {
        String cause = switch (failure) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            default -> String.valueOf(failure.getMessage());
        };
        return new ConfigException("cannot read " + path + ": " + cause, failure);
    }
}
