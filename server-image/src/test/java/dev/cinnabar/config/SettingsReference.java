package dev.cinnabar.config;

import java.util.stream.Collectors;

/** Renders the tables of docs/configuration.md. */
final class SettingsReference {
    private SettingsReference() {}

    static String markdown() {
        return SettingsCatalog.TOPICS.stream().map(SettingsReference::section).collect(Collectors.joining());
    }

    private static String section(Topic topic) {
        return "\n### " + topic.title() + "\n\n"
                + row("Setting and aliases", "Accepts", "Default", "Change", "Support", "Description")
                + row("---", "---", "---", "---", "---", "---")
                + topic.settings().stream().map(SettingsReference::row).collect(Collectors.joining());
    }

    private static String row(Setting<?> setting) {
        return row(
                setting.names().stream().map(name -> "`" + name + "`").collect(Collectors.joining(", ")),
                accepts(setting.type()),
                setting.defaultText().isEmpty() ? "" : "`" + setting.defaultText() + "`",
                setting.isLive() ? "live" : "restart",
                switch (setting.support()) {
                    case FULL -> "full";
                    case DEFAULT_ONLY -> "default only";
                    case DORMANT -> "no effect";
                    case NO_MEANING -> "no meaning";
                },
                setting.description());
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String accepts(ValueType<?> type) {
        String range = type.accepted()
                .replace(".." + Long.MAX_VALUE, " or more")
                .replace(".." + Integer.MAX_VALUE, " or more")
                .replace("..", " to ");
        return switch (type.kind()) {
            case BOOL, ENUM -> type.accepted().replace("|", ", ");
            case INTEGER -> range;
            case MEMORY -> "size, " + range;
            case TEXT -> "text";
            case OTHER -> type.takesWords() ? "words" : "one word";
        };
    }
}
