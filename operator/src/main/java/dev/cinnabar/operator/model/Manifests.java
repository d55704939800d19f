package dev.cinnabar.operator.model;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.api.CacheSpec;
import dev.cinnabar.operator.api.Labels;
import dev.cinnabar.operator.settings.ConfigFile;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceBuilder;
import io.fabric8.kubernetes.api.model.ServicePort;
import io.fabric8.kubernetes.api.model.ServicePortBuilder;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.apps.StatefulSetBuilder;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Every object that one cache should have. */
public record Manifests(
        Secret internalSecret,
        Secret bindingSecret,
        ConfigMap configMap,
        Service service,
        Service podsService,
        StatefulSet statefulSet) {

    /**
     * Builds them. Nothing is copied from the cache's own labels or annotations, where GitOps tools keep their marks.
     *
     * @param bootSettings the contents of the engine's configuration file
     */
    public static Manifests of(
            Cache cache,
            EngineImage defaultImage,
            Credentials credentials,
            Map<String, String> bootSettings,
            StartInputs inputs) {
        Names names = Names.of(cache);
        String host = names.service() + "." + cache.getMetadata().getNamespace() + ".svc";
        String settingsFile = ConfigFile.render(bootSettings);
        ObjectMeta podMetadata =
                podMetadata(cache, inputs, Json.digest(List.of(settingsFile, credentials.usersFile())));
        return new Manifests(
                stamped(Secrets.internal(metadata(cache, names.internalSecret()), credentials)),
                stamped(Secrets.binding(metadata(cache, names.bindingSecret()), host, credentials)),
                stamped(new ConfigMapBuilder()
                        .withMetadata(metadata(cache, names.configMap()))
                        .addToData(EnginePod.SETTINGS_FILE, settingsFile)
                        .build()),
                stamped(service(cache)),
                stamped(podsService(cache)),
                stamped(statefulSet(cache, 0, EnginePod.template(cache, defaultImage, podMetadata))));
    }

    /** The settings in a ConfigMap that was built here. */
    public static Map<String, String> bootSettings(ConfigMap configMap) {
        return ConfigFile.parse(configMap.getData().getOrDefault(EnginePod.SETTINGS_FILE, ""));
    }

    /** All of them, each after those that it needs. */
    public List<HasMetadata> inOrder() {
        return List.of(internalSecret, bindingSecret, configMap, service, podsService, statefulSet);
    }

    @Override
    public String toString() {
        return "Manifests[" + service.getMetadata().getName() + "]";
    }

    private static Service service(Cache cache) {
        Names names = Names.of(cache);
        return new ServiceBuilder()
                .withMetadata(metadata(cache, names.service()))
                .withNewSpec()
                .withSelector(Map.of(Labels.CACHE, names.cache(), Labels.ROLE, Labels.PRIMARY))
                .withPorts(clientPort())
                .endSpec()
                .build();
    }

    private static Service podsService(Cache cache) {
        Names names = Names.of(cache);
        return new ServiceBuilder()
                .withMetadata(metadata(cache, names.podsService()))
                .withNewSpec()
                .withClusterIP("None")
                .withPublishNotReadyAddresses(true)
                .withSelector(Map.of(Labels.CACHE, names.cache()))
                .withPorts(clientPort())
                .endSpec()
                .build();
    }

    private static ServicePort clientPort() {
        return new ServicePortBuilder()
                .withName(EnginePod.CLIENT_PORT_NAME)
                .withPort(EnginePod.CLIENT_PORT)
                .withTargetPort(new IntOrString(EnginePod.CLIENT_PORT_NAME))
                // Keeps service meshes from guessing at the protocol by the port's name.
                .withAppProtocol("tcp")
                .build();
    }

    private static StatefulSet statefulSet(Cache cache, int shard, PodTemplateSpec template) {
        Names names = Names.of(cache);
        return new StatefulSetBuilder()
                .withMetadata(metadata(cache, names.statefulSet(shard)))
                .withNewSpec()
                .withReplicas(1)
                .withServiceName(names.podsService())
                .withNewSelector()
                .withMatchLabels(names.shardSelector(shard))
                .endSelector()
                .withPodManagementPolicy("Parallel")
                .withNewUpdateStrategy()
                .withType("OnDelete")
                .endUpdateStrategy()
                .withTemplate(template)
                .endSpec()
                .build();
    }

    private static ObjectMeta podMetadata(Cache cache, StartInputs inputs, String filesDigest) {
        CacheSpec spec = cache.getSpec();
        Names names = Names.of(cache);
        ObjectMetaBuilder metadata = new ObjectMetaBuilder()
                .addToLabels(spec.podLabels())
                .addToLabels(names.labels())
                .addToLabels(names.shardSelector(0))
                // A lone instance can only be the primary. Born with the label, it is reachable without the operator.
                .addToLabels(Labels.ROLE, Labels.PRIMARY)
                .addToAnnotations(spec.podAnnotations())
                .addToAnnotations(Annotations.STARTED_WITH, inputs.text())
                .addToAnnotations(Annotations.FILES, filesDigest);
        recordKeys(metadata, Annotations.CUSTOM_LABELS, spec.podLabels());
        recordKeys(metadata, Annotations.CUSTOM_ANNOTATIONS, spec.podAnnotations());
        return metadata.build();
    }

    private static void recordKeys(ObjectMetaBuilder metadata, String annotation, Map<String, String> entries) {
        if (!entries.isEmpty()) {
            metadata.addToAnnotations(annotation, String.join(",", new TreeSet<>(entries.keySet())));
        }
    }

    private static ObjectMeta metadata(Cache cache, String name) {
        return new ObjectMetaBuilder()
                .withName(name)
                .withNamespace(cache.getMetadata().getNamespace())
                .addToLabels(Names.of(cache).labels())
                .addNewOwnerReference()
                .withApiVersion(cache.getApiVersion())
                .withKind(cache.getKind())
                .withName(cache.getMetadata().getName())
                .withUid(cache.getMetadata().getUid())
                .withController(true)
                .endOwnerReference()
                .build();
    }

    private static <T extends HasMetadata> T stamped(T object) {
        object.getMetadata().setAnnotations(Map.of(Annotations.APPLIED, Json.digest(object)));
        return object;
    }
}
