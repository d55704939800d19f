package dev.cinnabar.operator.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;

/** Views objects as JSON, to compare them and to take digests that stay the same from one release to the next. */
public final class Json {
    private static final KubernetesSerialization SERIALIZATION = new KubernetesSerialization();

    private Json() {}

    public static JsonNode tree(Object value) {
        return SERIALIZATION.convertValue(value, JsonNode.class);
    }

    /** A short digest that ignores the order of fields, and fields that are null or empty lists. */
    public static String digest(Object value) {
        return sha256(canonical(tree(value)).toString()).substring(0, 16);
    }

    static String sha256(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static JsonNode canonical(JsonNode node) {
        if (node.isArray()) {
            return JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(node.valueStream().map(Json::canonical).toList());
        }
        if (!node.isObject()) {
            return node;
        }
        ObjectNode sorted = JsonNodeFactory.instance.objectNode();
        node.propertyStream()
                .filter(field -> !field.getValue().isNull()
                        && !(field.getValue().isArray() && field.getValue().isEmpty()))
                .sorted(Map.Entry.comparingByKey())
                .forEach(field -> sorted.set(field.getKey(), canonical(field.getValue())));
        return sorted;
    }
}
