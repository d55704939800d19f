package dev.cinnabar.e2e.kit;

import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.jspecify.annotations.Nullable;

/** The Kubernetes that the whole run shares, seen as its administrator. Tests use it one at a time. */
public final class Cluster implements AutoCloseable {
    /** Where {@code e2e/install-chart} puts the Helm release, which is called {@code cinnabar}. */
    public static final String OPERATOR_NAMESPACE = "cinnabar-dev";

    private final Backend backend;
    private final KubernetesClient client;
    private final Network network;
    private final List<Sandbox> sandboxes = new ArrayList<>();
    private @Nullable List<String> installedWith;

    Cluster(Backend backend) {
        this.backend = backend;
        client = new KubernetesClientBuilder()
                .withConfig(Config.fromKubeconfig(backend.kubeconfig().toFile()))
                .build();
        network = new Network(client, kubectl(), backend.sharesNetwork());
        Awaitility.setDefaultTimeout(Duration.ofMinutes(2));
        Awaitility.setDefaultPollDelay(Duration.ZERO);
        Awaitility.setDefaultPollInterval(Duration.ofMillis(250));
    }

    public KubernetesClient client() {
        return client;
    }

    public Tool kubectl() {
        return tool("kubectl");
    }

    public Tool helm() {
        return tool("helm");
    }

    /** Any program, with KUBECONFIG set. */
    public Tool tool(String program) {
        return new Tool(
                List.of(program),
                Map.of("KUBECONFIG", backend.kubeconfig().toString(), "REGISTRY", Settings.registry()),
                "");
    }

    public Network network() {
        return network;
    }

    /** Empty on a cluster that the user named, whose API server is not ours to configure. */
    public Optional<AuditLog> auditLog() {
        return backend.auditLog();
    }

    /** The engine image under test, as a pod names it. */
    public String engineImage() {
        String prefix = Settings.registry().isEmpty() ? "" : Settings.registry() + "/";
        return prefix + "cinnabar/server:" + Settings.required("version");
    }

    public String imagePullPolicy() {
        return Settings.registry().isEmpty() ? "Never" : "Always";
    }

    /**
     * Makes sure that the chart is installed with these Helm options and no others, and that only its current pods run.
     * Every test class that needs the operator calls this; repeating the last call costs nothing.
     */
    public void installOperator(String... helmOptions) {
        if (List.of(helmOptions).equals(installedWith)) {
            return;
        }
        installedWith = null;
        tool(Settings.repository().resolve("e2e/install-chart").toString()).run(helmOptions);
        await("earlier operator pods are gone")
                .until(() -> operatorPods().stream().noneMatch(Pod::isMarkedForDeletion));
        installedWith = List.of(helmOptions);
    }

    /** Removes the Helm release, for a test that installs the operator in another way. The CRDs stay. */
    public void uninstallOperator() {
        installedWith = null;
        helm().run("uninstall", "cinnabar", "--namespace", OPERATOR_NAMESPACE, "--ignore-not-found");
        await("the operator's pods are gone").until(() -> operatorPods().isEmpty());
    }

    public List<Pod> operatorPods() {
        return client.pods().inNamespace(OPERATOR_NAMESPACE).list().getItems();
    }

    Sandbox newSandbox() {
        Sandbox sandbox = Sandbox.create(client, kubectl(), network, sandboxes::remove);
        sandboxes.add(sandbox);
        return sandbox;
    }

    /** Objects, events and logs of the operator's namespace and of every open sandbox. */
    public String diagnostics() {
        return Stream.concat(Stream.of(OPERATOR_NAMESPACE), sandboxes.stream().map(Sandbox::name))
                .map(namespace -> Diagnostics.describe(namespace, kubectl()))
                .collect(Collectors.joining());
    }

    @Override
    public void close() {
        network.closeForwards();
        client.close();
        backend.close();
    }
}
