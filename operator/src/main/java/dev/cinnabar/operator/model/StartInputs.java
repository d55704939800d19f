package dev.cinnabar.operator.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cinnabar.operator.api.CacheSpec;
import dev.cinnabar.operator.settings.WantedSettings;
import io.fabric8.kubernetes.api.model.Quantity;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The parts of a spec that a running pod cannot take on. A pod records those that it started with, and is replaced when
 * they differ from the spec's.
 *
 * <p>They are taken from what the user wrote, not from the pod template, so a new operator restarts nothing when it
 * builds its templates differently or has another default image. For the same reason the text form is fixed, and an
 * input that is unset is left out of it.
 */
public record StartInputs(SortedMap<String, String> inputs) {
    private static final String IMAGE = "image";
    private static final String SETTINGS = "settings";

    /** All of {@code spec.config}, to tell an edit from an operator that judges the same entries differently. */
    private static final String CONFIG = "config";

    public static StartInputs of(CacheSpec spec, WantedSettings settings) {
        SortedMap<String, String> inputs = new TreeMap<>();
        inputs.put("memory", amount(spec.effectiveMemory()));
        spec.effectiveResources().cpuRequest().ifPresent(cpu -> inputs.put("cpu-request", amount(cpu)));
        spec.effectiveResources().cpuLimit().ifPresent(cpu -> inputs.put("cpu-limit", amount(cpu)));
        Optional.ofNullable(spec.image()).ifPresent(image -> inputs.put(IMAGE, Json.digest(image)));
        putUnlessEmpty(inputs, SETTINGS, settings.chosenAtStart());
        putUnlessEmpty(inputs, CONFIG, spec.effectiveConfig());
        // Charts often render an unset field as an empty one.
        ObjectNode scheduling = (ObjectNode) Json.tree(spec.effectiveScheduling());
        scheduling.removeIf(
                field -> field.isNull() || (field.isEmpty() && field.asText().isEmpty()));
        putUnlessEmpty(inputs, "scheduling", scheduling);
        return new StartInputs(inputs);
    }

    public static StartInputs parse(String text) {
        SortedMap<String, String> inputs = new TreeMap<>();
        for (String input : text.split(",", -1)) {
            int equals = input.indexOf('=');
            if (equals > 0) {
                inputs.put(input.substring(0, equals), input.substring(equals + 1));
            }
        }
        return new StartInputs(inputs);
    }

    public String text() {
        return inputs.entrySet().stream()
                .map(input -> input.getKey() + "=" + input.getValue())
                .collect(Collectors.joining(","));
    }

    /**
     * The names of the inputs that call for a new pod.
     *
     * @param runsWantedImage whether the pod already runs the right image, as after pinning the default one
     */
    public List<String> changedSince(StartInputs started, boolean runsWantedImage) {
        Set<String> changed = new TreeSet<>(inputs.keySet());
        changed.addAll(started.inputs.keySet());
        changed.removeIf(name -> Objects.equals(inputs.get(name), started.inputs.get(name)));
        if (!changed.remove(CONFIG)) {
            changed.remove(SETTINGS);
        }
        if (runsWantedImage) {
            changed.remove(IMAGE);
        }
        return List.copyOf(changed);
    }

    private static void putUnlessEmpty(Map<String, String> inputs, String name, Object fields) {
        if (!Json.tree(fields).isEmpty()) {
            inputs.put(name, Json.digest(fields));
        }
    }

    private static String amount(Quantity quantity) {
        return quantity.getNumericalAmount().stripTrailingZeros().toPlainString();
    }
}
