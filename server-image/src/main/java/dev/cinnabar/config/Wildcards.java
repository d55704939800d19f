package dev.cinnabar.config;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/** Expands the wildcards of an {@code include} as a shell does. */
final class Wildcards {
    private Wildcards() {}

    /** The files that match, in order of name. A name without wildcards stands for itself, whether or not it exists. */
    static List<Path> expand(Path folder, Path pattern) {
        List<Path> matches = List.of(pattern.isAbsolute() ? folder.getRoot() : folder);
        boolean wild = false;
        for (Path part : pattern) {
            String name = part.toString();
            if (name.chars().anyMatch(c -> c == '*' || c == '?' || c == '[')) {
                wild = true;
                matches = matches.stream()
                        .flatMap(parent -> children(parent, name).stream())
                        .toList();
            } else {
                matches = matches.stream().map(parent -> parent.resolve(part)).toList();
            }
        }
        return wild ? matches.stream().filter(Files::isRegularFile).sorted().toList() : matches;
    }

    private static List<Path> children(Path parent, String glob) {
        List<Path> children = new ArrayList<>();
        if (!Files.isDirectory(parent)) {
            return children;
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent, glob)) {
            for (Path child : entries) {
                if (glob.startsWith(".") || !child.getFileName().toString().startsWith(".")) {
                    children.add(child);
                }
            }
        } catch (IOException e) {
            throw ConfigFile.unreadable(parent.toString(), e);
        } catch (PatternSyntaxException e) {
            throw new ConfigException("bad wildcard: " + e.getDescription(), e);
        }
        return children;
    }
}
