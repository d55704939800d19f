package dev.cinnabar.operator.reconcile;

import static java.util.Objects.requireNonNull;

import dev.cinnabar.operator.api.Cache;
import dev.cinnabar.operator.instance.Link;
import dev.cinnabar.operator.model.Credentials;
import dev.cinnabar.operator.plan.Member;
import dev.cinnabar.operator.plan.Observation;
import dev.cinnabar.operator.plan.Planner;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.api.config.ControllerConfigurationOverrider;
import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.ResourceID;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.javaoperatorsdk.operator.processing.event.source.inbound.SimpleInboundEventSource;
import io.javaoperatorsdk.operator.processing.retry.GenericRetry;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One pass over one cache: observe, plan, act. */
public final class CacheReconciler implements Reconciler<Cache>, AutoCloseable {
    /** Only a safety net, since every change that matters causes a pass by itself. */
    private static final Duration RESYNC = Duration.ofMinutes(10);

    private static final Duration RETRY_STALE = Duration.ofMillis(500);
    private static final Duration RETRY_BLOCKED = Duration.ofSeconds(10);

    private final Planner planner;
    private final Vertx vertx;
    private final OperatorMetrics metrics;
    private final ApiWriter api;
    private final SecureRandom random = new SecureRandom();
    private final SimpleInboundEventSource<Cache> linkEvents = new SimpleInboundEventSource<>("links");
    private final Map<ResourceID, Contacts> contacts = new ConcurrentHashMap<>();
    private @Nullable Informers informers;

    public CacheReconciler(Planner planner, KubernetesClient client, Vertx vertx, MeterRegistry registry) {
        this.planner = planner;
        this.vertx = vertx;
        metrics = new OperatorMetrics(registry);
        api = new ApiWriter(client, metrics);
    }

    /** Sets how the SDK has to drive this reconciler. */
    public static void configure(ControllerConfigurationOverrider<Cache> controller) {
        controller
                .withName("cache")
                // A pass that saw an outdated status is put right by the event for the newer one.
                .withGenerationAware(false)
                // Deletion causes a last pass, which closes the links. A finalizer would hold up the deletion instead.
                .withTriggerReconcilerOnAllEvents(true)
                .withReconciliationMaxInterval(RESYNC)
                .withRetry(new GenericRetry()
                        .setInitialInterval(500)
                        .setIntervalMultiplier(2)
                        .setMaxInterval(30_000)
                        .withoutMaxAttempts());
    }

    @Override
    public List<EventSource<?, Cache>> prepareEventSources(EventSourceContext<Cache> context) {
        informers = new Informers(context);
        List<EventSource<?, Cache>> sources = new ArrayList<>(informers.sources());
        sources.add(linkEvents);
        return sources;
    }

    @Override
    public UpdateControl<Cache> reconcile(Cache cache, Context<Cache> context) {
        if (context.isPrimaryResourceDeleted() || cache.isMarkedForDeletion()) {
            forget(ResourceID.fromResource(cache));
            return UpdateControl.noUpdate();
        }
        long startNanos = System.nanoTime();
        Actor.Outcome outcome = Actor.Outcome.FAILED;
        try {
            outcome = pass(cache);
        } finally {
            metrics.passed(outcome, Duration.ofNanos(System.nanoTime() - startNanos));
        }
        UpdateControl<Cache> control = UpdateControl.noUpdate();
        return switch (outcome) {
            case STALE -> control.rescheduleAfter(RETRY_STALE);
            case BLOCKED -> control.rescheduleAfter(RETRY_BLOCKED);
            case CONVERGED, CHANGED, FAILED -> control;
        };
    }

    @Override
    public void close() {
        contacts.keySet().forEach(this::forget);
    }

    private Actor.Outcome pass(Cache cache) {
        Contacts known = contactsOf(cache);
        Observation seen = observe(cache, known);
        Optional.ofNullable(cache.getStatus())
                .ifPresent(status -> metrics.show(ResourceID.fromResource(cache), status));
        return new Actor(api, known, seen).act(planner.plan(seen));
    }

    private Observation observe(Cache cache, Contacts known) {
        Informers watched = requireNonNull(informers);
        List<HasMetadata> objects = watched.objects(cache);
        List<Member> members =
                watched.pods(cache, objects).stream().map(known::member).toList();
        return new Observation(cache, objects, members, known.credentials(), Instant.now());
    }

    /** A cache that was deleted and made again under its old name inherits nothing. */
    private Contacts contactsOf(Cache cache) {
        ResourceID id = ResourceID.fromResource(cache);
        Contacts known = contacts.get(id);
        if (known != null && !known.belongTo(cache)) {
            forget(id);
        }
        return contacts.computeIfAbsent(
                id,
                _ -> new Contacts(
                        cache.getMetadata().getUid(),
                        Credentials.generate(random),
                        endpoint ->
                                Link.open(vertx, endpoint, Link.Timing.DEFAULT, () -> linkEvents.propagateEvent(id))));
    }

    private void forget(ResourceID id) {
        Optional.ofNullable(contacts.remove(id)).ifPresent(Contacts::close);
        metrics.forget(id);
    }
}
