package dev.cinnabar.config;

import java.util.HashMap;
import java.util.Map;

/** An immutable set of the values that the user gave. Every other setting has its default. */
final class Values {
    static final Values NONE = new Values(Map.of());

    private final Map<Setting<?>, Object> given;

    private Values(Map<Setting<?>, Object> given) {
        this.given = given;
    }

    @SuppressWarnings("unchecked") // with() stores only a T under a Setting<T>
    <T> T get(Setting<T> setting) {
        Object value = given.get(setting);
        return value == null ? setting.defaultValue() : (T) value;
    }

    boolean has(Setting<?> setting) {
        return given.containsKey(setting);
    }

    <T> Values with(Setting<T> setting, T value) {
        Map<Setting<?>, Object> copy = new HashMap<>(given);
        copy.put(setting, value);
        return new Values(copy);
    }

    <T> String format(Setting<T> setting) {
        return setting.type().format(get(setting));
    }

    <T> void requireSupported(Setting<T> setting) {
        setting.requireSupported(get(setting));
    }
}
