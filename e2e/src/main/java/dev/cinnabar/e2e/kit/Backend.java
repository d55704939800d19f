package dev.cinnabar.e2e.kit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** All that differs between the kinds of cluster. Each can start pods of the images under test. */
sealed interface Backend extends AutoCloseable permits Backend.Local, Backend.Named, K3s {
    static Backend chosen() {
        String kind = Settings.required("cluster");
        return switch (kind) {
            case "local" -> new Local(Path.of(Settings.required("kubeconfig")), Path.of(Settings.required("auditLog")));
            case "kubeconfig" -> new Named(Path.of(Settings.required("kubeconfig")));
            case "k3s" -> K3s.start(Settings.required("k3sImage"));
            default -> throw new IllegalStateException("e2e.cluster must be local, k3s or kubeconfig, not " + kind);
        };
    }

    Path kubeconfig();

    /** Whether this process reaches Services, pods and cluster DNS as a pod does. */
    default boolean sharesNetwork() {
        return false;
    }

    default Optional<AuditLog> auditLog() {
        return Optional.empty();
    }

    @Override
    default void close() {}

    /** The cluster of {@code e2e/kube}, in whose network this process was started. */
    record Local(Path kubeconfig, Path auditFile) implements Backend {
        @Override
        public boolean sharesNetwork() {
            return true;
        }

        @Override
        public Optional<AuditLog> auditLog() {
            return Optional.of(new AuditLog(() -> Files.readString(auditFile)));
        }
    }

    /** The current context of a kubeconfig that the user named. */
    record Named(Path kubeconfig) implements Backend {}
}
