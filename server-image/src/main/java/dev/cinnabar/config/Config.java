package dev.cinnabar.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a running server. Any thread may read them; {@link #set} and {@link #watch} belong to the thread that
 * owns the data. {@link #get} allocates nothing but costs a hash lookup, so a hot path keeps a copy through a watcher.
 */
public final class Config {
    private final Optional<Path> file;
    private final List<Directive> users;
    private final List<Watcher<?>> watchers = new ArrayList<>();
    private volatile Values values;

    private record Watcher<T>(Setting<T> setting, Consumer<T> consumer) {
        void tell(Values values) {
            consumer.accept(values.get(setting));
        }
    }

    Config(Values values, Optional<Path> file, List<Directive> users) {
        this.values = values;
        this.file = file;
        this.users = List.copyOf(users);
    }

    public static Config defaults() {
        return new Config(Values.NONE, Optional.empty(), List.of());
    }

    public <T> T get(Setting<T> setting) {
        return values.get(setting);
    }

    /** Whether the user gave a value, even one equal to the default. */
    public boolean isSet(Setting<?> setting) {
        return values.has(setting);
    }

    /**
     * Calls the watcher now and whenever the value changes. By then {@link #get} gives every value of the same CONFIG
     * SET. A watcher refuses by throwing {@link ConfigException} before it changes anything; those that were already
     * told are then told the old value.
     */
    public <T> void watch(Setting<T> setting, Consumer<T> watcher) {
        watcher.accept(get(setting));
        watchers.add(new Watcher<>(setting, watcher));
    }

    /** CONFIG SET for a client that is not local. */
    public void set(List<Map.Entry<String, String>> changes) {
        set(changes, false);
    }

    /**
     * CONFIG SET: makes all of the changes or none.
     *
     * @param localClient whether the client is on loopback or a Unix socket, for {@code enable-protected-configs local}
     * @throws ConfigException with the text of the error reply, less its {@code ERR} prefix
     */
    public void set(List<Map.Entry<String, String>> changes, boolean localClient) {
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, String> change : changes) {
            requireChangeable(change.getKey(), localClient);
            if (!seen.add(change.getKey().toLowerCase(Locale.ROOT))) {
                throw failed(change.getKey(), "duplicate parameter");
            }
        }
        Values next = values;
        for (Map.Entry<String, String> change : changes) {
            Setting<?> setting = find(change.getKey());
            try {
                next = updated(next, setting, change.getValue());
            } catch (ConfigException e) {
                throw failed(change.getKey().toLowerCase(Locale.ROOT), e.getMessage());
            }
        }
        publish(next);
    }

    /** Every name and alias, sorted, with its CONFIG GET text. Secrets are included, as in Redis. */
    public Map<String, String> describe() {
        Values current = values;
        Map<String, String> texts = new TreeMap<>();
        for (Setting<?> setting : SettingsCatalog.all()) {
            if (!setting.has(Setting.Trait.FILE_ONLY)) {
                setting.names().forEach(name -> texts.put(name, current.format(setting)));
            }
        }
        return texts;
    }

    /** The absolute path of the file named on the command line. */
    public Optional<Path> file() {
        return file;
    }

    /** The {@code user} lines, in order. */
    public List<Directive> users() {
        return users;
    }

    /** What the user should be told about the present values: those that were accepted but have no effect. */
    public List<String> warnings() {
        Values current = values;
        List<String> warnings = new ArrayList<>();
        List<String> idle = new ArrayList<>();
        for (Setting<?> setting : SettingsCatalog.all()) {
            if (setting.support() != Support.FULL && !current.get(setting).equals(setting.defaultValue())) {
                setting.warning()
                        .ifPresentOrElse(
                                warning -> warnings.add("'" + setting.name() + "' has no effect: " + warning),
                                () -> idle.add(setting.name()));
            }
        }
        if (!idle.isEmpty()) {
            warnings.add("These settings have no effect in Cinnabar: " + String.join(", ", idle));
        }
        return warnings;
    }

    private void requireChangeable(String name, boolean localClient) {
        Setting<?> setting = find(name);
        if (!setting.isLive()) {
            throw failed(name, "can't set immutable config");
        }
        if (setting.has(Setting.Trait.GUARDED)
                && !get(SecuritySettings.ENABLE_PROTECTED_CONFIGS).allows(localClient)) {
            throw failed(name, "can't set protected config");
        }
    }

    private void publish(Values next) {
        Values previous = values;
        values = next;
        List<Watcher<?>> told = new ArrayList<>();
        for (Watcher<?> watcher : List.copyOf(watchers)) {
            if (next.get(watcher.setting()).equals(previous.get(watcher.setting()))) {
                continue;
            }
            try {
                watcher.tell(next);
                told.add(watcher);
            } catch (RuntimeException e) {
                values = previous;
                told.reversed().forEach(earlier -> earlier.tell(previous));
                throw e instanceof ConfigException ? failed(watcher.setting().name(), e.getMessage()) : e;
            }
        }
    }

    private static <T> Values updated(Values values, Setting<T> setting, String text) {
        T value = setting.type().update(values.get(setting), text);
        setting.requireSupported(value);
        return values.with(setting, value);
    }

    private static Setting<?> find(String name) {
        return SettingsCatalog.find(name)
                .filter(setting -> !setting.has(Setting.Trait.FILE_ONLY))
                .orElseThrow(() -> new ConfigException("Unknown option or number of arguments for CONFIG SET - '"
                        + name.replace('\r', ' ').replace('\n', ' ') + "'"));
    }

    private static ConfigException failed(String name, @Nullable String cause) {
        return new ConfigException("CONFIG SET failed (possibly related to argument '" + name + "') - " + cause);
    }
}
