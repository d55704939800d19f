package dev.cinnabar.operator.model;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.api.Labels;
import java.util.Map;

/**
 * The names and selectors of a cache's parts. Running caches depend on them, so they never change. The name rules of
 * {@link dev.cinnabar.operator.api.Cache} keep one cache's names apart from another's.
 */
public record Names(String cache) {
    public static Names of(Cache cache) {
        return new Names(cache.getMetadata().getName());
    }

    public String service() {
        return cache;
    }

    /** The headless Service, which gives every pod a DNS name. */
    public String podsService() {
        return cache + "-pods";
    }

    public String bindingSecret() {
        return cache;
    }

    public String internalSecret() {
        return cache + "-internal";
    }

    public String configMap() {
        return cache + "-internal";
    }

    public String statefulSet(int shard) {
        return cache + "-" + shard;
    }

    /** Says nothing of topology or role, so that both can change under a StatefulSet. */
    Map<String, String> shardSelector(int shard) {
        return Map.of(Labels.CACHE, cache, Labels.SHARD, Integer.toString(shard));
    }

    /** Leaves out {@code app.kubernetes.io/instance}, by which Argo CD finds objects to prune. */
    Map<String, String> labels() {
        return Map.of(
                Labels.CACHE,
                cache,
                "app.kubernetes.io/name",
                "cinnabar-server",
                "app.kubernetes.io/managed-by",
                "cinnabar-operator");
    }
}
