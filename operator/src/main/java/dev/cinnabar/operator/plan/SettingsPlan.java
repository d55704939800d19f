package dev.cinnabar.operator.plan;

import dev.cinnabar.operator.instance.InstanceState.Reachable;
import dev.cinnabar.operator.instance.InstanceState.Refusal;
import dev.cinnabar.operator.instance.Orders;
import dev.cinnabar.operator.model.Credentials;
import dev.cinnabar.operator.model.EnginePod;
import dev.cinnabar.operator.model.Manifests;
import dev.cinnabar.operator.model.Names;
import dev.cinnabar.operator.settings.Catalog;
import dev.cinnabar.operator.settings.WantedSettings;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Pod;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Brings settings and users to running engines, and from there into the file that the next engine starts with.
 *
 * <p>An engine does not start on a line that it refuses, and {@code spec.image} may name one that differs from the
 * catalog. So once a cache runs, a live setting enters the file only after an engine has been seen to hold it.
 */
final class SettingsPlan {
    private final WantedSettings wanted;
    private final Map<String, String> inFile;
    private final boolean firstFile;
    private final List<Member> members;

    SettingsPlan(Catalog catalog, Observation seen) {
        Optional<ConfigMap> configMap =
                seen.owned(ConfigMap.class, Names.of(seen.cache()).configMap());
        inFile = WantedSettings.plausible(
                catalog, configMap.map(Manifests::bootSettings).orElse(Map.of()));
        firstFile = configMap.isEmpty();
        wanted = WantedSettings.of(catalog, seen.cache().getSpec(), inFile);
        members = seen.members();
    }

    WantedSettings wanted() {
        return wanted;
    }

    /** What the file should hold now. */
    Map<String, String> bootSettings() {
        Set<String> live = wanted.live().keySet();
        Map<String, String> file = new TreeMap<>();
        wanted.chosen().forEach((name, value) -> {
            if (firstFile
                    || !live.contains(name)
                    || engines()
                            .anyMatch(engine -> value.equals(engine.settings().get(name)))) {
                file.put(name, value);
            } else if (inFile.containsKey(name)) {
                file.put(name, inFile.get(name));
            }
        });
        return file;
    }

    /** What one engine still has to be told. A value that it has refused is not sent again. */
    Orders orders(Pod pod, Reachable engine, Credentials credentials) {
        Map<String, String> settings = wanted.live();
        // An engine of another version may lack a setting, which matters only if the user has asked for it.
        settings.keySet()
                .removeIf(name ->
                        !engine.settings().containsKey(name) && !wanted.chosen().containsKey(name));
        settings.putAll(EnginePod.memorySettings(pod));
        settings.entrySet()
                .removeIf(setting -> setting.getValue().equals(engine.settings().get(setting.getKey()))
                        || refusal(engine, setting.getKey(), setting.getValue()).isPresent());

        Map<String, List<String>> users = credentials.users();
        users.entrySet().removeIf(user -> user.getValue().equals(engine.users().get(user.getKey())));
        return new Orders(users, settings);
    }

    /**
     * What is not in effect and will not be without the user.
     *
     * @param restarting whether a new pod is on its way, and with it the settings that need one
     */
    List<Finding> problems(boolean restarting) {
        List<Finding> problems = new ArrayList<>();
        if (!wanted.complaints().isEmpty()) {
            problems.add(new Finding(
                    "InvalidConfig",
                    "Entries of spec.config are not applied: " + String.join("; ", wanted.complaints()) + "."));
        }
        engines().forEach(engine -> {
            wanted.live()
                    .forEach((name, value) -> refusal(engine, name, value)
                            .ifPresent(refusal -> problems.add(notApplied(
                                    "The engine did not take the value of " + name + ": " + refusal.cause() + "."))));
            new TreeMap<>(engine.userRefusals())
                    .forEach((user, error) -> problems.add(
                            notApplied("The engine did not take the rights of user " + user + ": " + error + ".")));
            wanted.chosenAtStart().forEach((name, value) -> {
                if (!restarting && !value.equals(engine.settings().get(name))) {
                    problems.add(notApplied(name + " takes effect when the pod is next deleted."));
                }
            });
        });
        return problems;
    }

    private Stream<Reachable> engines() {
        return members.stream()
                .filter(member -> !member.pod().isMarkedForDeletion())
                .flatMap(member -> member.reachable().stream());
    }

    private static Optional<Refusal> refusal(Reachable engine, String name, String value) {
        return Optional.ofNullable(engine.settingRefusals().get(name))
                .filter(refusal -> refusal.value().equals(value));
    }

    private static Finding notApplied(String message) {
        return new Finding("ConfigNotApplied", message);
    }
}
