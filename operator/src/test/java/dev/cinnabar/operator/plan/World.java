package dev.cinnabar.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.api.Condition;
import dev.cinnabar.operator.api.Specs;
import dev.cinnabar.operator.instance.InstanceState;
import dev.cinnabar.operator.instance.InstanceState.Reachable;
import dev.cinnabar.operator.instance.InstanceState.Refusal;
import dev.cinnabar.operator.instance.Orders;
import dev.cinnabar.operator.model.Credentials;
import dev.cinnabar.operator.model.EngineImage;
import dev.cinnabar.operator.model.EnginePod;
import dev.cinnabar.operator.model.Json;
import dev.cinnabar.operator.model.Manifests;
import dev.cinnabar.operator.settings.Catalog;
import dev.cinnabar.operator.settings.Setting;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ContainerStatusBuilder;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.apps.StatefulSetStatusBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Just enough of Kubernetes and of an engine to take a planner's steps and observe again. The tests on real Kubernetes
 * show that these behave alike; here each pass can be looked at, and any of them withheld.
 */
final class World {
    private static final Catalog CATALOG = Catalog.bundled();

    final Cache cache = new Cache();
    final List<Report.Notice> notices = new ArrayList<>();
    Planner planner = new Planner(CATALOG, new EngineImage("server:1", "IfNotPresent"));
    Credentials spare = new Credentials("client-1", "operator-1");
    Predicate<HasMetadata> refusedObjects = _ -> false;
    Set<String> refusedSettings = Set.of();
    boolean podsCanStart = true;
    Pod pod;
    InstanceState engine = new InstanceState.Connecting();
    int podsStarted;

    private final Map<String, HasMetadata> objects = new LinkedHashMap<>();
    private Instant now = Instant.EPOCH;

    World(String spec) {
        cache.setMetadata(new ObjectMetaBuilder()
                .withName("shop")
                .withNamespace("team")
                .withUid("cache-uid")
                .withGeneration(0L)
                .build());
        edit(spec);
    }

    World edit(String spec) {
        cache.setSpec(Specs.spec(spec));
        cache.getMetadata().setGeneration(cache.getMetadata().getGeneration() + 1);
        return this;
    }

    /** Lets the operator and Kubernetes take turns until neither has anything to do. */
    World settle() {
        for (int round = 0; round < 10; round++) {
            boolean quiet = pass().isEmpty();
            if (!runControllers() && quiet) {
                return this;
            }
        }
        throw new AssertionError("does not converge: " + planner.plan(observe()).steps());
    }

    /** One pass of the operator. Returns its steps. */
    List<Step> pass() {
        now = now.plusSeconds(1);
        Observation seen = observe();
        Plan plan = planner.plan(seen);
        List<Finding> refusals = new ArrayList<>();
        plan.steps().forEach(step -> take(step, refusals));
        Report report = Report.of(seen, plan, refusals);
        report.status().ifPresent(cache::setStatus);
        notices.addAll(report.notices());
        return plan.steps();
    }

    boolean wouldWrite() {
        Observation seen = observe();
        Plan plan = planner.plan(seen);
        return !plan.steps().isEmpty()
                || !Report.of(seen, plan, List.of()).equals(new Report(Optional.empty(), List.of()));
    }

    <T extends HasMetadata> T get(Class<T> kind, String name) {
        return kind.cast(objects.get(kind.getSimpleName() + "/" + name));
    }

    void put(HasMetadata object) {
        objects.put(object.getKind() + "/" + object.getMetadata().getName(), object);
    }

    void delete(Class<?> kind, String name) {
        assertThat(objects.remove(kind.getSimpleName() + "/" + name)).isNotNull();
    }

    Condition condition(String type) {
        return cache.getStatus().condition(type).orElseThrow();
    }

    Map<String, String> file() {
        return Manifests.bootSettings(get(ConfigMap.class, "shop-internal"));
    }

    Reachable running() {
        return (Reachable) engine;
    }

    void configure(Orders orders) {
        Reachable was = running();
        Map<String, String> settings = new HashMap<>(was.settings());
        Map<String, Refusal> refusals = new HashMap<>(was.settingRefusals());
        orders.settings().forEach((name, value) -> {
            if (refusedSettings.contains(name)) {
                refusals.put(name, new Refusal(value, "ERR no"));
            } else {
                settings.put(name, value);
            }
        });
        Map<String, List<String>> users = new HashMap<>(was.users());
        users.putAll(orders.users());
        engine = new Reachable(was.runId(), was.version(), was.primary(), settings, users, Map.of(), refusals);
    }

    private Observation observe() {
        return new Observation(
                cache,
                List.copyOf(objects.values()),
                pod == null ? List.of() : List.of(new Member(pod, engine)),
                spare,
                now);
    }

    private void take(Step step, List<Finding> refusals) {
        switch (step) {
            case Step.Create(HasMetadata object) -> store(object, refusals);
            case Step.Update(HasMetadata object, String _) -> store(object, refusals);
            case Step.Relabel(Pod target, Step.Edit labels, Step.Edit annotations) -> {
                merge(target.getMetadata().getLabels(), labels);
                merge(target.getMetadata().getAnnotations(), annotations);
            }
            case Step.Replace _ -> pod = null;
            case Step.Configure(Pod _, Orders orders) -> configure(orders);
        }
    }

    private void store(HasMetadata object, List<Finding> refusals) {
        if (refusedObjects.test(object)) {
            refusals.add(new Finding("ApplyRefused", "No."));
            return;
        }
        object.getMetadata().setUid(UUID.randomUUID().toString());
        object.getMetadata().setGeneration(now.getEpochSecond());
        put(object);
    }

    private static void merge(Map<String, String> entries, Step.Edit edit) {
        entries.putAll(edit.put());
        entries.keySet().removeAll(edit.remove());
    }

    private boolean runControllers() {
        StatefulSet set = get(StatefulSet.class, "shop-0");
        if (set == null || (set.getStatus() != null && pod != null)) {
            return false;
        }
        PodTemplateSpec template = set.getSpec().getTemplate();
        set.setStatus(new StatefulSetStatusBuilder()
                .withObservedGeneration(set.getMetadata().getGeneration())
                .withUpdateRevision(Json.digest(template))
                .build());
        if (pod == null) {
            start(template);
        }
        return true;
    }

    private void start(PodTemplateSpec template) {
        podsStarted++;
        ContainerStatusBuilder container = new ContainerStatusBuilder().withName("engine");
        pod = new PodBuilder()
                .withNewMetadataLike(template.getMetadata())
                .withName("shop-0-0")
                .addToLabels("controller-revision-hash", Json.digest(template))
                .endMetadata()
                .withSpec(template.getSpec())
                .withNewStatus()
                .addNewCondition()
                .withType("Ready")
                .withStatus(podsCanStart ? "True" : "False")
                .endCondition()
                .withContainerStatuses(
                        podsCanStart
                                ? container
                                        .withNewState()
                                        .withNewRunning()
                                        .endRunning()
                                        .endState()
                                        .build()
                                : container
                                        .withNewState()
                                        .withNewWaiting()
                                        .withReason("ImagePullBackOff")
                                        .endWaiting()
                                        .endState()
                                        .build())
                .endStatus()
                .build();
        Map<String, String> settings =
                CATALOG.settings().stream().collect(Collectors.toMap(Setting::name, Setting::defaultValue));
        settings.putAll(file());
        settings.putAll(EnginePod.memorySettings(pod));
        engine = podsCanStart
                ? new Reachable("run-" + podsStarted, "1", true, settings, Map.of(), Map.of(), Map.of())
                : new InstanceState.Connecting();
    }
}
