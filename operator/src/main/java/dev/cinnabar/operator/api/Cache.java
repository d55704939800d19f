package dev.cinnabar.operator.api;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Plural;
import io.fabric8.kubernetes.model.annotation.Version;
import org.jspecify.annotations.Nullable;

/** One Redis-compatible store. */
@Group("cinnabar.dev")
@Version("v1")
@Plural("caches")
@JsonClassDescription(
        "A Redis-compatible store. A Cache named NAME gets a Service NAME, and a Secret NAME with the address and credentials.")
// A StatefulSet's name may have 52 characters, and the longest suffix that a topology adds is "-sentinel".
@ValidationRule(
        value = "self.metadata.name.size() <= 40",
        message = "shorten the name to at most 40 characters: the names of Services and pods are built from it")
@ValidationRule(
        value = "self.metadata.name.matches('^[a-z][-a-z0-9]*$')",
        message = "the name must start with a letter and hold only a-z, 0-9 and '-', because it also names a Service")
@ValidationRule(
        value = "!self.metadata.name.matches('-(replicas|sentinel|pods|internal)$')",
        message =
                "choose a name that does not end in -replicas, -sentinel, -pods or -internal: these suffixes name the parts of other caches")
@AdditionalPrinterColumn(name = "Ready", jsonPath = ".status.conditions[?(@.type==\"Ready\")].status")
@AdditionalPrinterColumn(name = "Status", jsonPath = ".status.summary")
@AdditionalPrinterColumn(name = "Topology", jsonPath = ".status.topology")
@AdditionalPrinterColumn(name = "Memory", jsonPath = ".status.memory")
@AdditionalPrinterColumn(name = "Primary", jsonPath = ".status.primary", priority = 1)
@AdditionalPrinterColumn(name = "Version", jsonPath = ".status.engineVersion", priority = 1)
@AdditionalPrinterColumn(
        name = "Age",
        jsonPath = ".metadata.creationTimestamp",
        type = AdditionalPrinterColumn.Type.DATE)
public final class Cache extends CustomResource<CacheSpec, @Nullable CacheStatus> implements Namespaced {
    @Override
    protected CacheSpec initSpec() {
        return CacheSpec.EMPTY;
    }
}
