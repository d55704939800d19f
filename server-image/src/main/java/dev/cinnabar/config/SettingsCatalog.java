package dev.cinnabar.config;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** All settings. A new holder class adds its topic here. */
public final class SettingsCatalog {
    static final List<Topic> TOPICS = List.of(
            GeneralSettings.TOPIC,
            NetworkSettings.TOPIC,
            SecuritySettings.TOPIC,
            TlsSettings.TOPIC,
            MemorySettings.TOPIC,
            EncodingSettings.TOPIC,
            DiagnosisSettings.TOPIC,
            PersistenceSettings.TOPIC,
            ReplicationSettings.TOPIC,
            ClusterSettings.TOPIC,
            ForeignSettings.TOPIC);

    private static final List<Setting<?>> ALL = TOPICS.stream()
            .<Setting<?>>flatMap(topic -> topic.settings().stream())
            .sorted(Comparator.comparing(Setting::name))
            .toList();
    private static final Map<String, Setting<?>> BY_NAME = index();

    private SettingsCatalog() {}

    /** Sorted by name. */
    public static List<Setting<?>> all() {
        return ALL;
    }

    /** Looks up a name or alias in any letter case. */
    public static Optional<Setting<?>> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    }

    /** What {@code --list-settings} prints: a header, then one row for each setting. */
    public static String tsv() {
        return ALL.stream()
                .map(SettingsCatalog::row)
                .collect(Collectors.joining("\n", "name\taliases\tkind\taccepted\tdefault\tchange\tsupport\n", "\n"));
    }

    private static String row(Setting<?> setting) {
        return String.join(
                "\t",
                setting.name(),
                String.join(",", setting.aliases()),
                ValueTypes.configName(setting.type().kind()),
                setting.type().accepted(),
                setting.defaultText(),
                setting.isLive() ? "live" : "restart",
                setting.support().catalogName());
    }

    private static Map<String, Setting<?>> index() {
        Map<String, Setting<?>> index = new HashMap<>();
        for (Setting<?> setting : ALL) {
            for (String name : setting.names()) {
                if (index.put(name, setting) != null) {
                    throw new IllegalStateException(name + " is declared twice");
                }
            }
        }
        return index;
    }
}
