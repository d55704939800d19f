package dev.cinnabar.operator.reconcile;

import dev.cinnabar.operator.api.CacheStatus;
import dev.cinnabar.operator.api.Condition;
import io.javaoperatorsdk.operator.processing.event.ResourceID;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The operator's own metrics. Their names are part of the public API. */
final class OperatorMetrics {
    private record ConditionGauge(Meter meter, AtomicInteger value) {}

    private final MeterRegistry registry;
    private final Map<ResourceID, Map<String, ConditionGauge>> conditions = new ConcurrentHashMap<>();

    OperatorMetrics(MeterRegistry registry) {
        this.registry = registry;
        // A series that starts at zero lets rate() see the first pass of its kind.
        Stream.of(Actor.Outcome.values()).forEach(this::passes);
    }

    void passed(Actor.Outcome outcome, Duration duration) {
        passes(outcome).record(duration);
    }

    void wrote(String kind) {
        registry.counter("cinnabar.operator.api.writes", "kind", kind).increment();
    }

    void show(ResourceID cache, CacheStatus status) {
        Map<String, ConditionGauge> gauges = conditions.computeIfAbsent(cache, _ -> new HashMap<>());
        for (String type : List.of(Condition.READY, Condition.PROGRESSING, Condition.DEGRADED)) {
            boolean holds = status.condition(type).filter(Condition::holds).isPresent();
            gauges.computeIfAbsent(type, _ -> gauge(cache, type)).value().set(holds ? 1 : 0);
        }
    }

    void forget(ResourceID cache) {
        Optional.ofNullable(conditions.remove(cache))
                .ifPresent(gauges -> gauges.values().forEach(gauge -> registry.remove(gauge.meter())));
    }

    private Timer passes(Actor.Outcome outcome) {
        return Timer.builder("cinnabar.operator.pass")
                .description("Passes over a cache, by how they ended")
                .tag("outcome", outcome.name().toLowerCase(Locale.ROOT))
                .register(registry);
    }

    /** Prometheus uses the label "namespace" for the namespace of the pod that it scrapes. */
    private ConditionGauge gauge(ResourceID cache, String type) {
        AtomicInteger value = new AtomicInteger();
        Meter meter = Gauge.builder("cinnabar.cache.condition", value::get)
                .description("1 while a condition of a cache is True")
                .tags(
                        "cache_namespace",
                        cache.getNamespace().orElseThrow(),
                        "cache",
                        cache.getName(),
                        "condition",
                        type)
                .register(registry);
        return new ConditionGauge(meter, value);
    }
}
