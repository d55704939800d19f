package dev.cinnabar.operator.api;

import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.Map;

/** Specs for tests, written as a user would. */
public final class Specs {
    private static final KubernetesSerialization YAML = new KubernetesSerialization();

    private Specs() {}

    /** Takes the inside of a YAML flow mapping, such as {@code memory: 1Gi, eviction: {policy: allkeys-lru}}. */
    public static CacheSpec spec(String fields) {
        return YAML.unmarshal("---\n{" + fields + "}", CacheSpec.class);
    }

    public static CacheSpec config(Map<String, String> entries) {
        return YAML.convertValue(Map.of("config", entries), CacheSpec.class);
    }
}
