package dev.cinnabar.operator.reconcile;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.api.CacheStatus;
import dev.cinnabar.operator.model.Json;
import dev.cinnabar.operator.plan.Finding;
import dev.cinnabar.operator.plan.Report;
import dev.cinnabar.operator.plan.Step;
import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.EventBuilder;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every write that a pass makes to the API server. Each names the version or the uid of what was observed, so that a
 * decision made on an outdated view fails and changes nothing.
 */
final class ApiWriter {
    private static final Logger LOG = LoggerFactory.getLogger(ApiWriter.class);

    /** The fields that the operator has applied are recorded under this name, so it never changes. */
    private static final String FIELD_MANAGER = "cinnabar-operator";

    /** No object has this version, and the API server ignores it when there is none: the apply can only create. */
    private static final String CREATE_ONLY = "1";

    private static final int MAX_EVENT_MESSAGE_LENGTH = 1024;

    private final KubernetesClient client;
    private final OperatorMetrics metrics;

    ApiWriter(KubernetesClient client, OperatorMetrics metrics) {
        this.client = client;
        this.metrics = metrics;
    }

    void create(HasMetadata object) {
        apply(object, metadata -> metadata.setResourceVersion(CREATE_ONLY));
    }

    void update(HasMetadata object, String uid) {
        apply(object, metadata -> metadata.setUid(uid));
    }

    /** A merge patch, because an apply cannot remove what the StatefulSet's controller copied from the template. */
    void relabel(Pod pod, Step.Edit labels, Step.Edit annotations) {
        ObjectNode patch = JsonNodeFactory.instance.objectNode();
        ObjectNode metadata = patch.putObject("metadata")
                .put("resourceVersion", pod.getMetadata().getResourceVersion());
        merge(metadata.putObject("labels"), labels);
        merge(metadata.putObject("annotations"), annotations);
        metrics.wrote(pod.getKind());
        client.resource(pod).patch(patchContext(PatchType.JSON_MERGE).build(), patch.toString());
    }

    void delete(Pod pod) {
        metrics.wrote(pod.getKind());
        client.resource(pod)
                .lockResourceVersion(pod.getMetadata().getResourceVersion())
                .delete();
    }

    void status(Cache cache, CacheStatus status) {
        cache.setStatus(status);
        metrics.wrote(cache.getKind());
        client.resource(cache).lockResourceVersion().updateStatus();
    }

    /** Records an event, once for each version of the cache however many passes see that version. */
    void event(Cache cache, Report.Notice notice, Instant now) {
        ObjectMeta about = cache.getMetadata();
        Finding finding = notice.finding();
        LOG.info("{}/{}: {}: {}", about.getNamespace(), about.getName(), finding.reason(), finding.message());
        String time = now.truncatedTo(ChronoUnit.SECONDS).toString();
        Event event = new EventBuilder()
                .withNewMetadata()
                .withNamespace(about.getNamespace())
                .withName(about.getName() + "." + Json.digest(List.of(about.getResourceVersion(), finding)))
                .endMetadata()
                .withNewInvolvedObject()
                .withApiVersion(cache.getApiVersion())
                .withKind(cache.getKind())
                .withNamespace(about.getNamespace())
                .withName(about.getName())
                .withUid(about.getUid())
                .endInvolvedObject()
                .withType(notice.warning() ? "Warning" : "Normal")
                .withReason(finding.reason())
                .withMessage(finding.message()
                        .substring(0, Math.min(finding.message().length(), MAX_EVENT_MESSAGE_LENGTH)))
                .withNewSource()
                .withComponent(FIELD_MANAGER)
                .endSource()
                .withFirstTimestamp(time)
                .withLastTimestamp(time)
                .withCount(1)
                .build();
        metrics.wrote(event.getKind());
        try {
            client.resource(event).create();
        } catch (KubernetesClientException e) {
            // No pass should fail over an event, and the log has its text.
            LOG.debug("Could not record event {}", event.getMetadata().getName(), e);
        }
    }

    private void apply(HasMetadata object, Consumer<ObjectMeta> precondition) {
        precondition.accept(object.getMetadata());
        metrics.wrote(object.getKind());
        client.resource(object)
                .patch(
                        patchContext(PatchType.SERVER_SIDE_APPLY)
                                .withForce(true)
                                .build(),
                        client.getKubernetesSerialization().asJson(object));
    }

    private static PatchContext.Builder patchContext(PatchType type) {
        return new PatchContext.Builder().withPatchType(type).withFieldManager(FIELD_MANAGER);
    }

    private static void merge(ObjectNode patch, Step.Edit edit) {
        edit.put().forEach(patch::put);
        edit.remove().forEach(patch::putNull);
    }
}
