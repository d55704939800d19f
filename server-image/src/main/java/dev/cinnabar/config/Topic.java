package dev.cinnabar.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The settings of one holder class, which make one section of the manual. */
final class Topic {
    private final String title;
    private final List<Setting<?>> settings = new ArrayList<>();

    Topic(String title) {
        this.title = title;
    }

    /** Starts a declaration. The default is written as a user would write it. */
    <T> Setting.Declaration<T> add(String name, ValueType<T> type, String defaultText) {
        return new Setting.Declaration<>(settings::add, name, type, defaultText);
    }

    String title() {
        return title;
    }

    List<Setting<?>> settings() {
        return settings.stream().sorted(Comparator.comparing(Setting::name)).toList();
    }
}
