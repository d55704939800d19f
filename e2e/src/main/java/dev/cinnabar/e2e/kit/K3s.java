package dev.cinnabar.e2e.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.testcontainers.containers.Container.ExecResult;
import org.testcontainers.k3s.K3sContainer;
import org.testcontainers.utility.DockerImageName;
import org.testcontainers.utility.MountableFile;

/** A one-node k3s in a Docker container that lasts as long as the run. */
record K3s(K3sContainer container, Path kubeconfig) implements Backend {
    private static final String AUDIT_POLICY = "/etc/audit-policy.yaml";
    private static final String AUDIT_LOG = "/var/log/audit.log";

    static K3s start(String image) {
        K3sContainer container = new K3sContainer(DockerImageName.parse(image))
                .withStartupTimeout(Duration.ofMinutes(3))
                .withCopyFileToContainer(inRepository("e2e/audit-policy.yaml"), AUDIT_POLICY);
        Stream<String> options = Stream.of(
                "--disable=metrics-server",
                "--kube-apiserver-arg=audit-policy-file=" + AUDIT_POLICY,
                "--kube-apiserver-arg=audit-log-path=" + AUDIT_LOG);
        container.setCommand(
                Stream.concat(Stream.of(container.getCommandParts()), options).toArray(String[]::new));
        container.start();
        try {
            for (String module : List.of("server-image", "operator")) {
                load(container, module + "/target/image.tar");
            }
            Path kubeconfig = Files.createTempFile("k3s", ".kubeconfig");
            return new K3s(container, Files.writeString(kubeconfig, container.getKubeConfigYaml()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while loading images into k3s", e);
        }
    }

    private static void load(K3sContainer container, String archive) throws IOException, InterruptedException {
        container.copyFileToContainer(inRepository(archive), "/tmp/image.tar");
        ExecResult result = container.execInContainer("ctr", "-n", "k8s.io", "images", "import", "/tmp/image.tar");
        if (result.getExitCode() != 0) {
            throw new IOException("k3s could not load " + archive + ": " + result.getStderr());
        }
    }

    private static MountableFile inRepository(String path) {
        return MountableFile.forHostPath(Settings.repository().resolve(path));
    }

    @Override
    public Optional<AuditLog> auditLog() {
        return Optional.of(new AuditLog(
                () -> container.copyFileFromContainer(AUDIT_LOG, in -> new String(in.readAllBytes(), UTF_8))));
    }

    @Override
    public void close() {
        container.stop();
        try {
            Files.delete(kubeconfig);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
