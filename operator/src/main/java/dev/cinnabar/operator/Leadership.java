package dev.cinnabar.operator;

import static java.util.Objects.requireNonNullElse;

import io.fabric8.kubernetes.api.model.coordination.v1.Lease;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.extended.leaderelection.LeaderCallbacks;
import io.javaoperatorsdk.operator.api.config.LeaderElectionConfiguration;
import io.javaoperatorsdk.operator.api.config.LeaderElectionConfigurationBuilder;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets one replica act at a time. A leader that loses its Lease halts on the spot, and one that is asked to stop gives
 * the Lease up, so that its successor need not wait for it to run out.
 */
final class Leadership {
    private static final Logger LOG = LoggerFactory.getLogger(Leadership.class);

    private final KubernetesClient client;
    private final String leaseName;

    /** Differs between two runs in one pod, so that a restarted container is not taken for the holder. */
    private final String identity = requireNonNullElse(System.getenv("HOSTNAME"), "operator") + "_" + UUID.randomUUID();

    private volatile boolean leading;
    private volatile boolean resigning;

    Leadership(KubernetesClient client, String leaseName, MeterRegistry registry) {
        this.client = client;
        this.leaseName = leaseName;
        Gauge.builder("cinnabar.operator.leader", () -> leading ? 1 : 0)
                .description("1 in the replica that acts")
                .register(registry);
    }

    LeaderElectionConfiguration configuration() {
        return LeaderElectionConfigurationBuilder.aLeaderElectionConfiguration(leaseName)
                .withIdentity(identity)
                .withLeaseDuration(Duration.ofSeconds(15))
                .withRenewDeadline(Duration.ofSeconds(10))
                .withRetryPeriod(Duration.ofSeconds(2))
                .withLeaderCallbacks(new LeaderCallbacks(() -> leading = true, this::lost, _ -> {}))
                // The SDK would call System.exit, which lets passes run on and never returns during a shutdown.
                .withExitOnStopLeading(false)
                .build();
    }

    /** Runs {@code stopActing}, which must end the passes and the election, and then frees the Lease. */
    void resign(Runnable stopActing) {
        resigning = true;
        stopActing.run();
        try {
            Lease lease = client.leases().withName(leaseName).get();
            if (lease != null && identity.equals(lease.getSpec().getHolderIdentity())) {
                lease.getSpec().setHolderIdentity("");
                client.resource(lease).lockResourceVersion().update();
            }
        } catch (KubernetesClientException e) {
            LOG.warn("Could not give up Lease {}; it will run out instead: {}", leaseName, e.getMessage());
        }
    }

    private void lost() {
        if (leading && !resigning) {
            LOG.error("Lost Lease {}; halting, so that no two replicas act at once", leaseName);
            Runtime.getRuntime().halt(1);
        }
        leading = false;
    }
}
