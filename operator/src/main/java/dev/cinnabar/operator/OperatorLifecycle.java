package dev.cinnabar.operator;

import dev.cinnabar.operator.model.EngineImage;
import dev.cinnabar.operator.plan.Planner;
import dev.cinnabar.operator.reconcile.CacheReconciler;
import dev.cinnabar.operator.settings.Catalog;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.Operator;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/**
 * Starts and stops the operator, and says whether it is ready: that is, whether its watches work. A standby is ready
 * too. Liveness does not depend on the API server, since a restart would not bring that back.
 */
@Singleton
@Readiness
final class OperatorLifecycle implements HealthCheck {
    private static final int CONCURRENT_PASSES = 16;

    private final CacheReconciler reconciler;
    private final Leadership leadership;
    private final Operator operator;

    OperatorLifecycle(OperatorConfig config, KubernetesClient client, Vertx vertx, MeterRegistry registry) {
        Planner planner =
                new Planner(Catalog.bundled(), new EngineImage(config.engineImage(), config.engineImagePullPolicy()));
        reconciler = new CacheReconciler(planner, client, vertx, registry);
        leadership = new Leadership(client, config.leaseName(), registry);
        operator = new Operator(sdk -> sdk.withKubernetesClient(client)
                .withCloseClientOnStop(false)
                .withConcurrentReconciliationThreads(CONCURRENT_PASSES)
                .withReconciliationTerminationTimeout(Duration.ofSeconds(5))
                .withLeaderElectionConfiguration(leadership.configuration()));
        operator.register(reconciler, controller -> {
            CacheReconciler.configure(controller);
            config.watchNamespaces().ifPresent(controller::settingNamespaces);
        });
    }

    void start(@Observes StartupEvent event) {
        operator.start();
    }

    void stop(@Observes ShutdownEvent event) {
        leadership.resign(() -> {
            operator.stop();
            reconciler.close();
        });
    }

    @Override
    public HealthCheckResponse call() {
        boolean watching = operator.getRuntimeInfo().isStarted()
                && operator.getRuntimeInfo().allEventSourcesAreHealthy();
        return HealthCheckResponse.named("watches").status(watching).build();
    }
}
