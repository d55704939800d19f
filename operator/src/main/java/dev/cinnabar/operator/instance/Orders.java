package dev.cinnabar.operator.instance;

import java.util.List;
import java.util.Map;

/**
 * Changes to make in an engine. Carrying them out twice does no harm.
 *
 * @param users complete ACL rules, by user
 * @param settings values for CONFIG SET, by name
 */
public record Orders(Map<String, List<String>> users, Map<String, String> settings) {
    public boolean isEmpty() {
        return users.isEmpty() && settings.isEmpty();
    }

    @Override
    public String toString() {
        return "Orders[users=" + users.keySet() + ", settings=" + settings.keySet() + "]";
    }
}
