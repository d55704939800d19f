package dev.cinnabar.operator.reconcile;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.api.Labels;
import dev.cinnabar.operator.model.Names;
import dev.cinnabar.operator.plan.Observation;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.api.config.informer.InformerEventSourceConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.processing.event.ResourceID;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.javaoperatorsdk.operator.processing.event.source.informer.InformerEventSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Watches the objects that carry the cache label, and no others. */
final class Informers {
    private final KubernetesClient client;
    private final InformerEventSource<Secret, Cache> secrets;
    private final InformerEventSource<ConfigMap, Cache> configMaps;
    private final InformerEventSource<Service, Cache> services;
    private final InformerEventSource<StatefulSet, Cache> statefulSets;
    private final InformerEventSource<Pod, Cache> pods;

    Informers(EventSourceContext<Cache> context) {
        client = context.getClient();
        secrets = informer(Secret.class, context);
        configMaps = informer(ConfigMap.class, context);
        services = informer(Service.class, context);
        statefulSets = informer(StatefulSet.class, context);
        pods = informer(Pod.class, context);
    }

    List<EventSource<?, Cache>> sources() {
        return List.of(secrets, configMaps, services, statefulSets, pods);
    }

    /** What exists under the names that a cache needs, whoever owns it. */
    List<HasMetadata> objects(Cache cache) {
        Names names = Names.of(cache);
        return Stream.<Optional<? extends HasMetadata>>of(
                        find(secrets, cache, names.internalSecret()),
                        find(secrets, cache, names.bindingSecret()),
                        find(configMaps, cache, names.configMap()),
                        find(services, cache, names.service()),
                        find(services, cache, names.podsService()),
                        find(statefulSets, cache, names.statefulSet(0)))
                .<HasMetadata>flatMap(Optional::stream)
                .toList();
    }

    /** The pods of those StatefulSets among {@code objects} that are the cache's own. A label alone proves nothing. */
    List<Pod> pods(Cache cache, List<HasMetadata> objects) {
        List<HasMetadata> owners = objects.stream()
                .filter(object -> object instanceof StatefulSet && Observation.controls(cache, object))
                .toList();
        return pods.getSecondaryResources(cache).stream()
                .filter(pod -> owners.stream().anyMatch(owner -> Observation.controls(owner, pod)))
                .sorted(Comparator.comparing(pod -> pod.getMetadata().getName()))
                .toList();
    }

    /** Absence is confirmed with the API server: an informer lags behind, and never sees an object without the label. */
    private <T extends HasMetadata> Optional<T> find(InformerEventSource<T, Cache> informer, Cache cache, String name) {
        String namespace = cache.getMetadata().getNamespace();
        return informer.get(new ResourceID(name, namespace))
                .or(() -> Optional.ofNullable(client.resources(informer.resourceType())
                        .inNamespace(namespace)
                        .withName(name)
                        .get()));
    }

    private static <T extends HasMetadata> InformerEventSource<T, Cache> informer(
            Class<T> kind, EventSourceContext<Cache> context) {
        return new InformerEventSource<>(
                InformerEventSourceConfiguration.from(kind, Cache.class)
                        .withName(kind.getSimpleName())
                        .withNamespacesInheritedFromController()
                        .withLabelSelector(Labels.CACHE)
                        .withSecondaryToPrimaryMapper(Informers::cacheOf)
                        .build(),
                context);
    }

    /** An object that has just lost its label leaves the informer in the last state that had it. */
    private static Set<ResourceID> cacheOf(HasMetadata object) {
        String cache = object.getMetadata().getLabels().get(Labels.CACHE);
        return cache == null
                ? Set.of()
                : Set.of(new ResourceID(cache, object.getMetadata().getNamespace()));
    }
}
