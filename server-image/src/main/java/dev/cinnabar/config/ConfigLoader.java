package dev.cinnabar.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Builds a {@link Config} from the file, then standard input, then the options. The last value of a setting wins. */
public final class ConfigLoader {
    private static final int MAX_INCLUDE_DEPTH = 32;
    private static final int MAX_FILES = 10_000;

    private final List<Directive> users = new ArrayList<>();
    private final Map<Setting<?>, Directive> lastGiven = new LinkedHashMap<>();
    private final Deque<Path> openFiles = new ArrayDeque<>();
    private Values values = Values.NONE;
    private int filesRead;

    private ConfigLoader() {}

    /**
     * Reads the configuration that {@code redis-server} would read, given these arguments.
     *
     * @throws ConfigException naming the file, line and cause of the first fault
     */
    public static Config load(String[] args, InputStream stdin) {
        CommandLine commandLine = CommandLine.parse(args);
        ConfigLoader loader = new ConfigLoader();
        commandLine.file().ifPresent(file -> loader.applyFile(file, ConfigFile.read(file)));
        if (commandLine.readsStdin()) {
            ConfigFile.read(stdin, "standard input").forEach(loader::apply);
        }
        commandLine.options().forEach(loader::apply);
        // Only final values count, so that an option can switch off what a file asks for.
        loader.lastGiven.forEach((setting, directive) -> at(directive, () -> loader.values.requireSupported(setting)));
        return new Config(loader.values, commandLine.file(), loader.users);
    }

    /** What a file would give if it held these lines, whether or not the engine supports the values. */
    static Config load(Path file, List<String> lines) {
        ConfigLoader loader = new ConfigLoader();
        loader.applyFile(file, ConfigFile.parse(lines, file.toString()));
        return new Config(loader.values, Optional.of(file), loader.users);
    }

    private void applyFile(Path file, List<Directive> directives) {
        openFiles.push(file);
        directives.forEach(this::apply);
        openFiles.pop();
    }

    private void apply(Directive directive) {
        switch (directive.name().toLowerCase(Locale.ROOT)) {
            case "include" -> include(directive);
            case "user" -> {
                if (directive.words().isEmpty()) {
                    throw directive.error("user: the user's name is missing");
                }
                users.add(directive);
            }
            case "sentinel" -> throw directive.error("Cinnabar does not support Sentinel mode");
            default -> {
                Setting<?> setting = SettingsCatalog.find(directive.name())
                        .orElseThrow(() -> directive.error(UnknownName.explain(directive)));
                at(directive, () -> assign(setting, directive.words()));
                lastGiven.put(setting, directive);
            }
        }
    }

    private <T> void assign(Setting<T> setting, List<String> words) {
        ValueType<T> type = setting.type();
        String text = type.takesWords() && !words.isEmpty() ? String.join(" ", words) : onlyWord(words);
        T current = values.get(setting);
        values = values.with(setting, values.has(setting) ? type.repeat(current, text) : type.update(current, text));
    }

    private void include(Directive directive) {
        Path folder = Path.of(values.get(GeneralSettings.DIR));
        List<Path> files = new ArrayList<>();
        at(
                directive,
                () -> files.addAll(
                        Wildcards.expand(folder, Path.of(NativeText.toFileName(onlyWord(directive.words()))))));
        for (Path file : files) {
            List<Directive> directives = new ArrayList<>();
            at(directive, () -> directives.addAll(readIncluded(file)));
            applyFile(file, directives);
        }
    }

    private List<Directive> readIncluded(Path file) {
        if (openFiles.size() >= MAX_INCLUDE_DEPTH || ++filesRead > MAX_FILES) {
            throw new ConfigException(
                    "at most " + MAX_FILES + " files may be included, " + MAX_INCLUDE_DEPTH + " deep");
        }
        try {
            for (Path open : openFiles) {
                if (Files.isSameFile(open, file)) {
                    throw new ConfigException(file + " includes itself");
                }
            }
        } catch (IOException e) {
            throw ConfigFile.unreadable(file.toString(), e);
        }
        return ConfigFile.read(file);
    }

    private static String onlyWord(List<String> words) {
        if (words.size() == 1) {
            return words.getFirst();
        }
        if (words.isEmpty()) {
            throw new ConfigException("wrong number of arguments: the value is missing");
        }
        throw new ConfigException(
                words.get(1).startsWith("#")
                        ? "wrong number of arguments: a comment needs a line of its own"
                        : "wrong number of arguments: expected one value; quote it if it has spaces");
    }

    /** Runs a step, and adds the directive's place and name to its complaint. */
    private static void at(Directive directive, Runnable step) {
        try {
            step.run();
        } catch (ConfigException e) {
            throw directive.error(directive.name().toLowerCase(Locale.ROOT) + ": " + e.getMessage());
        }
    }
}
