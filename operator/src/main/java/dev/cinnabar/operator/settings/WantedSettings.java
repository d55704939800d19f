package dev.cinnabar.operator.settings;

import dev.cinnabar.operator.api.CacheSpec;
import dev.cinnabar.operator.api.ReservedSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What {@code spec.config} and {@code spec.eviction} come to once bad entries are set aside.
 *
 * @param chosen the values that differ from their defaults, by main name and in the engine's spelling
 * @param complaints one sentence for each entry that was set aside
 */
public record WantedSettings(Catalog catalog, SortedMap<String, String> chosen, List<String> complaints) {
    private static final String EVICTION_POLICY = "maxmemory-policy";

    /**
     * Reviews a spec.
     *
     * @param before the values in force so far. An entry that turns bad keeps its old value, since falling back to the
     *     default could restart the pod over a typing error.
     */
    public static WantedSettings of(Catalog catalog, CacheSpec spec, Map<String, String> before) {
        SortedMap<String, String> chosen = new TreeMap<>();
        List<String> complaints = new ArrayList<>();
        Map<String, String> spelling = new HashMap<>();
        new TreeMap<>(spec.effectiveConfig()).forEach((name, text) -> {
            Setting setting = catalog.find(name).orElse(null);
            if (ReservedSettings.contains(setting == null ? name : setting.name())) {
                complaints.add(name + " belongs to the operator");
            } else if (setting == null) {
                complaints.add(name + " is not a setting of the engine");
            } else if (spelling.putIfAbsent(setting.name(), name) != null) {
                complaints.add(name + " is another name for " + spelling.get(setting.name()) + ", which is also given");
            } else {
                try {
                    choose(chosen, setting, checked(setting, text));
                } catch (BadValueException e) {
                    complaints.add(name + " " + e.complaint());
                    choose(chosen, setting, before.getOrDefault(setting.name(), setting.defaultValue()));
                }
            }
        });
        choose(
                chosen,
                catalog.find(EVICTION_POLICY).orElseThrow(),
                spec.effectiveEvictionPolicy().text());
        return new WantedSettings(catalog, chosen, List.copyOf(complaints));
    }

    /** Those of a file's entries that a spec could have put there. */
    public static Map<String, String> plausible(Catalog catalog, Map<String, String> entries) {
        Map<String, String> plausible = new HashMap<>(entries);
        plausible
                .entrySet()
                .removeIf(entry -> catalog.find(entry.getKey())
                        .filter(setting -> managed(setting) && accepts(setting, entry.getValue()))
                        .isEmpty());
        return plausible;
    }

    /** The value of every setting that the spec controls and that can change while the engine runs. */
    public Map<String, String> live() {
        return valuesOf(Setting::live);
    }

    /** The value of every setting that the spec controls and that takes a restart. */
    public Map<String, String> atStart() {
        return valuesOf(Setting::needsRestart);
    }

    /** The part of {@link #atStart()} that is not at its default. */
    public Map<String, String> chosenAtStart() {
        Map<String, String> values = atStart();
        values.keySet().retainAll(chosen.keySet());
        return values;
    }

    private Map<String, String> valuesOf(Predicate<Setting> kind) {
        Map<String, String> values = new TreeMap<>();
        catalog.settings().stream()
                .filter(kind.and(WantedSettings::managed))
                .forEach(setting ->
                        values.put(setting.name(), chosen.getOrDefault(setting.name(), setting.defaultValue())));
        return values;
    }

    private static boolean managed(Setting setting) {
        return setting.name().equals(EVICTION_POLICY) || !ReservedSettings.contains(setting.name());
    }

    private static void choose(Map<String, String> chosen, Setting setting, String value) {
        if (!value.equals(setting.defaultValue())) {
            chosen.put(setting.name(), value);
        }
    }

    private static boolean accepts(Setting setting, String text) {
        try {
            return checked(setting, text).equals(text);
        } catch (BadValueException _) {
            return false;
        }
    }

    private static String checked(Setting setting, String text) throws BadValueException {
        String value = Values.canonical(setting, text);
        if (setting.support() == Setting.Support.DEFAULT_ONLY && !value.equals(setting.defaultValue())) {
            throw new BadValueException("needs a feature that this version of the engine lacks");
        }
        return value;
    }
}
