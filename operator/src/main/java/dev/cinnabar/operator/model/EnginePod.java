package dev.cinnabar.operator.model;

import static java.util.Objects.requireNonNullElse;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.api.CacheSpec;
import dev.cinnabar.operator.api.Resources;
import dev.cinnabar.operator.api.Scheduling;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.PodTemplateSpecBuilder;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.ProbeBuilder;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceRequirements;
import io.fabric8.kubernetes.api.model.ResourceRequirementsBuilder;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeBuilder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The pod that runs one engine: a single container that passes the {@code restricted} Pod Security level. */
public final class EnginePod {
    public static final int CLIENT_PORT = 6379;

    static final String CLIENT_PORT_NAME = "redis";
    static final String SETTINGS_FILE = "cinnabar.conf";

    private static final String CONTAINER = "engine";
    private static final int HTTP_PORT = 9121;
    private static final String HTTP_PORT_NAME = "metrics";
    private static final String SETTINGS_FOLDER = "/etc/cinnabar/settings";
    private static final String USERS_FOLDER = "/etc/cinnabar/users";
    private static final String MAXMEMORY = "maxmemory";
    private static final String MAXMEMORY_RESIDENT = "maxmemory-resident";

    private EnginePod() {}

    /** The engine's container, among any that a webhook has added. */
    public static Container container(List<Container> containers) {
        return containers.stream()
                .filter(container -> container.getName().equals(CONTAINER))
                .findFirst()
                .orElseThrow();
    }

    public static Optional<ContainerStatus> containerStatus(Pod pod) {
        return pod.getStatus().getContainerStatuses().stream()
                .filter(status -> status.getName().equals(CONTAINER))
                .findFirst();
    }

    /** The memory settings that fit this pod's own limit, whatever the spec says by now. */
    public static Map<String, String> memorySettings(Pod pod) {
        List<String> arguments = container(pod.getSpec().getContainers()).getArgs();
        Map<String, String> settings = new TreeMap<>();
        for (String name : List.of(MAXMEMORY, MAXMEMORY_RESIDENT)) {
            int index = arguments.indexOf("--" + name);
            if (index >= 0) {
                settings.put(name, arguments.get(index + 1));
            }
        }
        return settings;
    }

    static PodTemplateSpec template(Cache cache, EngineImage defaultImage, ObjectMeta metadata) {
        CacheSpec spec = cache.getSpec();
        Scheduling scheduling = spec.effectiveScheduling();
        return new PodTemplateSpecBuilder()
                .withMetadata(metadata)
                .withNewSpec()
                .withContainers(engine(spec, defaultImage))
                .withVolumes(settingsVolume(Names.of(cache)), usersVolume(Names.of(cache)))
                .withImagePullSecrets(requireNonNullElse(spec.imagePullSecrets(), List.of()))
                .withAutomountServiceAccountToken(false)
                .withEnableServiceLinks(false)
                // The image names its user. Leaving the id open here suits platforms that assign their own.
                .withNewSecurityContext()
                .withRunAsNonRoot(true)
                .withNewSeccompProfile()
                .withType("RuntimeDefault")
                .endSeccompProfile()
                .endSecurityContext()
                .withNodeSelector(requireNonNullElse(scheduling.nodeSelector(), Map.of()))
                .withAffinity(scheduling.affinity())
                .withTolerations(requireNonNullElse(scheduling.tolerations(), List.of()))
                .withTopologySpreadConstraints(requireNonNullElse(scheduling.topologySpreadConstraints(), List.of()))
                .withPriorityClassName(scheduling.priorityClassName())
                .endSpec()
                .build();
    }

    private static Container engine(CacheSpec spec, EngineImage defaultImage) {
        MemoryBudget budget = MemoryBudget.of(spec.effectiveMemory());
        boolean inheritsPullPolicy = spec.image() == null && spec.imagePullPolicy() == null;
        return new ContainerBuilder()
                .withName(CONTAINER)
                .withImage(requireNonNullElse(spec.image(), defaultImage.reference()))
                .withImagePullPolicy(inheritsPullPolicy ? defaultImage.pullPolicy() : spec.imagePullPolicy())
                // What depends on the pod's own limit is an argument, because the file is shared with the next pod.
                .withArgs(
                        SETTINGS_FOLDER + "/" + SETTINGS_FILE,
                        "--include",
                        USERS_FOLDER + "/" + Secrets.USERS_FILE,
                        "--bind",
                        "*",
                        "-::*",
                        "--port",
                        Integer.toString(CLIENT_PORT),
                        "--http-port",
                        Integer.toString(HTTP_PORT),
                        "--" + MAXMEMORY,
                        Long.toString(budget.maxmemoryBytes()),
                        "--" + MAXMEMORY_RESIDENT,
                        Long.toString(budget.residentBytes()))
                .addNewEnv()
                .withName("JDK_JAVA_OPTIONS")
                .withValue("-Xmx" + budget.heapBytes() / 1024 + "k")
                .endEnv()
                .addNewPort()
                .withName(CLIENT_PORT_NAME)
                .withContainerPort(CLIENT_PORT)
                .endPort()
                .addNewPort()
                .withName(HTTP_PORT_NAME)
                .withContainerPort(HTTP_PORT)
                .endPort()
                .withResources(resources(spec))
                .withStartupProbe(probe("/livez", 1, 120))
                .withLivenessProbe(probe("/livez", 10, 6))
                .withReadinessProbe(probe("/readyz", 2, 3))
                .addNewVolumeMount()
                .withName("settings")
                .withMountPath(SETTINGS_FOLDER)
                .withReadOnly(true)
                .endVolumeMount()
                .addNewVolumeMount()
                .withName("users")
                .withMountPath(USERS_FOLDER)
                .withReadOnly(true)
                .endVolumeMount()
                .withTerminationMessagePolicy("FallbackToLogsOnError")
                .withNewSecurityContext()
                .withAllowPrivilegeEscalation(false)
                .withReadOnlyRootFilesystem(true)
                .withNewCapabilities()
                .withDrop("ALL")
                .endCapabilities()
                .endSecurityContext()
                .build();
    }

    private static ResourceRequirements resources(CacheSpec spec) {
        Resources cpu = spec.effectiveResources();
        ResourceRequirementsBuilder resources = new ResourceRequirementsBuilder()
                .addToRequests("memory", spec.effectiveMemory())
                .addToLimits("memory", spec.effectiveMemory())
                .addToRequests("cpu", cpu.cpuRequest().or(cpu::cpuLimit).orElseGet(() -> new Quantity("100m")));
        cpu.cpuLimit().ifPresent(limit -> resources.addToLimits("cpu", limit));
        return resources.build();
    }

    private static Probe probe(String path, int periodSeconds, int failures) {
        return new ProbeBuilder()
                .withNewHttpGet()
                .withPath(path)
                .withPort(new IntOrString(HTTP_PORT_NAME))
                .endHttpGet()
                .withPeriodSeconds(periodSeconds)
                .withTimeoutSeconds(3)
                .withFailureThreshold(failures)
                .build();
    }

    private static Volume settingsVolume(Names names) {
        return new VolumeBuilder()
                .withName("settings")
                .withNewConfigMap()
                .withName(names.configMap())
                .endConfigMap()
                .build();
    }

    /** Only the hashes: the passwords in the same Secret stay out of the pod. */
    private static Volume usersVolume(Names names) {
        return new VolumeBuilder()
                .withName("users")
                .withNewSecret()
                .withSecretName(names.internalSecret())
                .addNewItem()
                .withKey(Secrets.USERS_FILE)
                .withPath(Secrets.USERS_FILE)
                .endItem()
                .endSecret()
                .build();
    }
}
