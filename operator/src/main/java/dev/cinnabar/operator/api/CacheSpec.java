package dev.cinnabar.operator.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.crd.generator.annotation.SchemaFrom;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.Quantity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the user asks for. Components hold what was written; the {@code effective} methods fill in the defaults. */
@JsonClassDescription(
        "The cache that you want. Every field is optional: an empty spec gives a small, password-protected standalone cache.")
@JsonIgnoreProperties(ignoreUnknown = true)
public record CacheSpec(
        @JsonPropertyDescription("How the instances are arranged. Standalone, the default, is one instance.")
        @SchemaFrom(type = String.class)
        @ValidationRule(
                value = "self == 'Standalone'",
                message =
                        "this version of Cinnabar runs only the Standalone topology: set that, or leave the field out")
        @Nullable
        Topology topology,

        @JsonPropertyDescription("The number of instances. A Standalone cache has 1, the default.")
        @ValidationRule(
                value = "self == 1",
                message = "a Standalone cache has one instance: set 1, or leave the field out")
        @Nullable
        Integer instances,

        @JsonPropertyDescription(
                "The pod's memory request and limit, such as 512Mi or 4Gi; maxmemory is derived from it. At least 192Mi; the default is 256Mi. A change restarts the pod.")
        @Size(max = 16)
        @ValidationRule(
                value = "self.matches('" + CacheSpec.MEMORY + "')",
                message = "write memory as a number and one of the units Mi, Gi, Ti, M, G or T, such as 512Mi")
        @ValidationRule(
                value = "!self.matches('" + CacheSpec.MEMORY + "') || quantity(self).compareTo(quantity('192Mi')) >= 0",
                message = "raise memory to at least 192Mi: with less, the engine has no room for data")
        @ValidationRule(
                value = "!self.matches('" + CacheSpec.MEMORY + "') || quantity(self).compareTo(quantity('16Ti')) <= 0",
                message = "lower memory to at most 16Ti")
        @Nullable
        String memory,

        @JsonPropertyDescription("What happens when memory is full.") @Nullable
        Eviction eviction,

        @JsonPropertyDescription(
                "Engine settings by their redis.conf names, with quoted values. Most apply without a restart. An entry that the engine does not accept is left out and reported in the Degraded condition.")
        @Size(max = 200)
        @ValidationRule(
                value = "self.all(name, name.matches('^[a-z0-9_-]{1,64}$'))",
                message = "write each setting's name as in redis.conf: up to 64 characters of a-z, 0-9, '-' and '_'")
        @ValidationRule(
                value = "self.all(name, !self[name].matches('[[:cntrl:]]'))",
                message = "write each value on one line, without newlines or other control characters")
        @ValidationRule(
                value = "!('maxmemory' in self) && !('maxmemory-resident' in self)",
                message = "the operator derives maxmemory and maxmemory-resident: set spec.memory instead")
        @ValidationRule(
                value = "!('maxmemory-policy' in self)",
                message = "set spec.eviction.policy instead of maxmemory-policy")
        @ValidationRule(
                value = "self.all(name, !name.matches('" + ReservedSettings.PATTERN + "'))",
                messageExpression =
                        "'remove %s: the operator owns the settings for addresses, credentials, files, persistence and topology'.format([self.filter(name, name.matches('"
                                + ReservedSettings.PATTERN + "'))[0]])")
        @Nullable
        Map<String, String> config,

        @JsonPropertyDescription(
                "The engine's image. By default a pod starts with the image that the operator was installed with, and keeps it until it is replaced. A change restarts the pod.")
        @Size(max = 512)
        @ValidationRule(
                value = "self.matches('^[[:graph:]]+$')",
                message = "name an image without spaces, or leave the field out")
        @Nullable
        String image,

        @JsonPropertyDescription("When to pull the image: Always, IfNotPresent or Never. Applies to the next pod.")
        @ValidationRule(
                value = "self in ['Always', 'IfNotPresent', 'Never']",
                message = "use Always, IfNotPresent or Never")
        @Nullable
        String imagePullPolicy,

        @JsonPropertyDescription("Secrets in this namespace for pulling the image. Apply to the next pod.") @Nullable
        List<LocalObjectReference> imagePullSecrets,

        @JsonPropertyDescription("The pod's CPU. A change restarts the pod.") @Nullable
        Resources resources,

        @JsonPropertyDescription("Where the pod may run. A change restarts the pod.") @Nullable
        Scheduling scheduling,

        @JsonPropertyDescription("Labels and annotations for the pod. They change in place, without a restart.")
        @Nullable
        PodMetadata podMetadata,

        // The API server drops a field that the schema lacks, unless the client asks for strict checks. Those below are
        // declared only to be refused, so that nobody believes an in-memory cache to be durable.
        @JsonPropertyDescription(CacheSpec.NOT_AVAILABLE)
        @ValidationRule(value = "false", message = "this version of Cinnabar has no cache classes: remove className")
        @Nullable
        String className,

        @JsonPropertyDescription(CacheSpec.NOT_AVAILABLE)
        @ValidationRule(value = "false", message = "this version of Cinnabar has no Cluster topology: remove shards")
        @Nullable
        Integer shards,

        @JsonPropertyDescription(CacheSpec.NOT_AVAILABLE)
        @ValidationRule(
                value = "false",
                message = "this version of Cinnabar keeps data in memory only: remove persistence")
        @Nullable
        ObjectNode persistence,

        @JsonPropertyDescription(CacheSpec.NOT_AVAILABLE)
        @ValidationRule(value = "false", message = "this version of Cinnabar has no replicas: remove durability")
        @Nullable
        ObjectNode durability) {

    static final CacheSpec EMPTY =
            new CacheSpec(null, null, null, null, null, null, null, null, null, null, null, null, null, null, null);

    private static final String MEMORY = "^[0-9]{1,9}([.][0-9]{1,3})?[MGT]i?$";
    private static final String NOT_AVAILABLE = "Not available in this version. A Cache that sets it is rejected.";

    public Topology effectiveTopology() {
        return requireNonNullElse(topology, Topology.STANDALONE);
    }

    public Quantity effectiveMemory() {
        return new Quantity(requireNonNullElse(memory, "256Mi"));
    }

    public EvictionPolicy effectiveEvictionPolicy() {
        return Optional.ofNullable(eviction).map(Eviction::policy).orElse(EvictionPolicy.NOEVICTION);
    }

    public Map<String, String> effectiveConfig() {
        return requireNonNullElse(config, Map.of());
    }

    public Resources effectiveResources() {
        return requireNonNullElse(resources, new Resources(null, null));
    }

    public Scheduling effectiveScheduling() {
        return requireNonNullElse(scheduling, new Scheduling(null, null, null, null, null));
    }

    public Map<String, String> podLabels() {
        return Optional.ofNullable(podMetadata).map(PodMetadata::labels).orElse(Map.of());
    }

    public Map<String, String> podAnnotations() {
        return Optional.ofNullable(podMetadata).map(PodMetadata::annotations).orElse(Map.of());
    }
}
