package dev.cinnabar.operator.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cinnabar.operator.model.Json;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Quantity;
import java.util.Set;

/**
 * Tells whether an object still holds all that was asked for. Whatever the API server, webhooks or other tools have
 * added does not count, since applying would not remove it.
 */
final class Drift {
    /** Applying replaces these as a whole, and an extra entry changes what they mean. */
    private static final Set<String> EXACT = Set.of("selector", "nodeSelector", "args");

    /** The API server respells the amounts in these: 1024Mi comes back as 1Gi. */
    private static final Set<String> AMOUNTS = Set.of("requests", "limits");

    private Drift() {}

    static boolean between(HasMetadata wanted, HasMetadata live) {
        return !holds(Json.tree(wanted), Json.tree(live));
    }

    private static boolean holds(JsonNode wanted, JsonNode live) {
        if (wanted.isObject()) {
            return wanted.propertyStream()
                    .allMatch(field -> fieldHolds(field.getKey(), field.getValue(), live.path(field.getKey())));
        }
        if (wanted.isArray()) {
            return wanted.valueStream().allMatch(item -> live.valueStream().anyMatch(other -> holds(item, other)));
        }
        // The API server leaves out most fields that are empty, false or zero.
        return live.isMissingNode()
                ? Set.of("", "false", "0").contains(wanted.asText())
                : wanted.asText().equals(live.asText());
    }

    private static boolean fieldHolds(String name, JsonNode wanted, JsonNode live) {
        if (EXACT.contains(name)) {
            return wanted.equals(live);
        }
        if (AMOUNTS.contains(name) && wanted.isObject()) {
            return wanted.propertyStream()
                    .allMatch(amount ->
                            live.has(amount.getKey()) && sameAmount(amount.getValue(), live.get(amount.getKey())));
        }
        return holds(wanted, live);
    }

    private static boolean sameAmount(JsonNode wanted, JsonNode live) {
        return new Quantity(wanted.asText())
                        .getNumericalAmount()
                        .compareTo(new Quantity(live.asText()).getNumericalAmount())
                == 0;
    }
}
