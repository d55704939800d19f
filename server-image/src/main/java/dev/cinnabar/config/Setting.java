package dev.cinnabar.config;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One setting: its names, type, default and how far the engine supports it. Its value is read from a {@link Config}.
 *
 * @param <T> the type of its value, which is immutable
 */
public final class Setting<T> {
    private final List<String> names;
    private final ValueType<T> type;
    private final String defaultText;
    private final T defaultValue;
    private final Set<Trait> traits;
    private final Support support;
    private final String description;
    private final @Nullable String warning;

    enum Trait {
        RESTART,
        SENSITIVE,
        GUARDED,
        FILE_ONLY
    }

    private Setting(Declaration<T> declaration, Support support, String description) {
        this.names = List.copyOf(declaration.names);
        this.type = declaration.type;
        this.defaultText = declaration.defaultText;
        this.defaultValue = type.parse(defaultText);
        this.traits = Set.copyOf(declaration.traits);
        this.support = support;
        this.description = description;
        this.warning = declaration.warning;
    }

    public String name() {
        return names.getFirst();
    }

    public List<String> aliases() {
        return names.subList(1, names.size());
    }

    public T defaultValue() {
        return defaultValue;
    }

    /** Whether CONFIG SET may change it. */
    public boolean isLive() {
        return !has(Trait.RESTART);
    }

    /** Whether its value must stay out of logs, SLOWLOG and MONITOR. */
    public boolean isSensitive() {
        return has(Trait.SENSITIVE);
    }

    public Support support() {
        return support;
    }

    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return name();
    }

    /** The name, then the aliases. */
    List<String> names() {
        return names;
    }

    ValueType<T> type() {
        return type;
    }

    String defaultText() {
        return defaultText;
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    Optional<String> warning() {
        return support == Support.FULL ? Optional.empty() : Optional.ofNullable(warning);
    }

    /** Refuses a value that would turn on an absent feature. */
    void requireSupported(T value) {
        if (support == Support.DEFAULT_ONLY && !value.equals(defaultValue)) {
            throw new ConfigException(
                    has(Trait.FILE_ONLY)
                            ? "Cinnabar does not support " + name()
                            : "Cinnabar supports only " + name() + " "
                                    + (defaultText.isEmpty() ? "\"\"" : defaultText));
        }
    }

    /** A setting being declared. The last call names its {@link Support}, describes it and adds it to its topic. */
    static final class Declaration<T> {
        private final Consumer<Setting<?>> topic;
        private final List<String> names = new ArrayList<>();
        private final ValueType<T> type;
        private final String defaultText;
        private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
        private @Nullable String warning;

        Declaration(Consumer<Setting<?>> topic, String name, ValueType<T> type, String defaultText) {
            this.topic = topic;
            this.type = type;
            this.defaultText = defaultText;
            names.add(name);
        }

        Declaration<T> alias(String alias) {
            names.add(alias);
            return this;
        }

        /** CONFIG SET refuses it. */
        Declaration<T> restart() {
            traits.add(Trait.RESTART);
            return this;
        }

        Declaration<T> sensitive() {
            traits.add(Trait.SENSITIVE);
            return this;
        }

        /** CONFIG SET takes it only where {@code enable-protected-configs} allows. */
        Declaration<T> guarded() {
            traits.add(Trait.GUARDED);
            return this;
        }

        /** CONFIG does not know it at all. */
        Declaration<T> fileOnly() {
            traits.add(Trait.FILE_ONLY);
            return restart();
        }

        /** What the user is told about any value but the default, unless the support is full. */
        Declaration<T> warning(String consequence) {
            warning = consequence;
            return this;
        }

        Setting<T> full(String description) {
            return finish(Support.FULL, description);
        }

        Setting<T> noMeaning(String reason) {
            return finish(Support.NO_MEANING, reason);
        }

        Setting<T> dormant(String description) {
            return finish(Support.DORMANT, description);
        }

        Setting<T> defaultOnly(String description) {
            return finish(Support.DEFAULT_ONLY, description);
        }

        private Setting<T> finish(Support support, String description) {
            Setting<T> setting = new Setting<>(this, support, description);
            topic.accept(setting);
            return setting;
        }
    }
}
