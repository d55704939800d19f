package dev.cinnabar.e2e.kit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.NamespaceBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.NamespacedKubernetesClient;
import io.fabric8.kubernetes.client.readiness.Readiness;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A namespace of a test's own, which enforces the {@code restricted} Pod Security level. */
public final class Sandbox implements AutoCloseable {
    private final String name;
    private final NamespacedKubernetesClient client;
    private final Tool kubectl;
    private final Network network;
    private final Consumer<Sandbox> onClose;

    private Sandbox(String name, KubernetesClient client, Tool kubectl, Network network, Consumer<Sandbox> onClose) {
        this.name = name;
        this.client = client.adapt(NamespacedKubernetesClient.class).inNamespace(name);
        this.kubectl = kubectl.with("--namespace", name);
        this.network = network;
        this.onClose = onClose;
    }

    static Sandbox create(KubernetesClient client, Tool kubectl, Network network, Consumer<Sandbox> onClose) {
        String name = client.resource(new NamespaceBuilder()
                        .withNewMetadata()
                        .withGenerateName("cinnabar-e2e-")
                        .addToLabels("pod-security.kubernetes.io/enforce", "restricted")
                        .endMetadata()
                        .build())
                .create()
                .getMetadata()
                .getName();
        await("namespace " + name + " admits pods")
                .until(() -> client.serviceAccounts()
                                .inNamespace(name)
                                .withName("default")
                                .get()
                        != null);
        return new Sandbox(name, client, kubectl, network, onClose);
    }

    public String name() {
        return name;
    }

    /** A client whose calls default to this namespace. Do not close it: its connections are the cluster's. */
    public KubernetesClient client() {
        return client;
    }

    /** kubectl in this namespace. Paths are relative to the root of the repository. */
    public Tool kubectl() {
        return kubectl;
    }

    /** {@code kubectl apply}, which must succeed. */
    public void apply(String yaml) {
        kubectl.withInput(yaml).run("apply", "--filename=-");
    }

    /** {@code kubectl apply}, for a manifest that may be rejected. */
    public Tool.Result attemptApply(String yaml) {
        return kubectl.withInput(yaml).attempt("apply", "--filename=-");
    }

    /** Waits until the pod exists, is ready and is not being deleted. */
    public Pod awaitReadyPod(String pod) {
        return await("pod " + pod + " is ready")
                .until(
                        () -> client.pods().withName(pod).get(),
                        found -> found != null && !found.isMarkedForDeletion() && Readiness.isPodReady(found));
    }

    /** The decoded entries of a Secret that exists. */
    public Map<String, String> secret(String secret) {
        return client.secrets().withName(secret).require().getData().entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey,
                        entry -> new String(Base64.getDecoder().decode(entry.getValue()), UTF_8)));
    }

    /** See {@link Network#toService}. */
    public Address service(String service, int port) {
        return network.toService(name, service, port);
    }

    /** Starts deleting the namespace, and does not wait for that to finish. */
    @Override
    public void close() {
        onClose.accept(this);
        client.namespaces().withName(name).delete();
    }
}
