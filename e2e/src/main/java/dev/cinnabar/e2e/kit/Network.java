package dev.cinnabar.e2e.kit;

import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.discovery.v1.EndpointConditions;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives a test's clients a way to Services and pods: the real one on the local cluster, a port-forward elsewhere. A
 * port-forward leads to one pod, so ask again once a pod or Service has been replaced.
 */
public final class Network {
    private static final Pattern LISTENING = Pattern.compile("Forwarding from 127\\.0\\.0\\.1:(\\d+) .*");
    private static final int CONNECT_TIMEOUT_MILLIS = 1000;

    private final KubernetesClient client;
    private final Tool kubectl;
    private final boolean direct;
    private final List<Process> forwards = new ArrayList<>();

    Network(KubernetesClient client, Tool kubectl, boolean direct) {
        this.client = client;
        this.kubectl = kubectl;
        this.direct = direct;
    }

    /** Whether the test's process can also use cluster DNS names and pod addresses as they are. */
    public boolean isDirect() {
        return direct;
    }

    /** Waits until the Service leads to a ready pod. */
    public Address toService(String namespace, String name, int port) {
        await("Service " + name + " has a ready pod").until(() -> hasReadyEndpoint(namespace, name));
        if (!direct) {
            return forward(namespace, "service/" + name, port);
        }
        // Not the DNS name, which stays cached with the old address after a Service is made anew.
        String ip = client.services()
                .inNamespace(namespace)
                .withName(name)
                .require()
                .getSpec()
                .getClusterIP();
        await("kube-proxy routes Service " + name).ignoreExceptions().untilAsserted(() -> {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(ip, port), CONNECT_TIMEOUT_MILLIS);
            }
        });
        return new Address(ip, port);
    }

    /** The pod must be running. */
    public Address toPod(Pod pod, int port) {
        return direct
                ? new Address(pod.getStatus().getPodIP(), port)
                : forward(
                        pod.getMetadata().getNamespace(),
                        "pod/" + pod.getMetadata().getName(),
                        port);
    }

    private boolean hasReadyEndpoint(String namespace, String service) {
        return client
                .discovery()
                .v1()
                .endpointSlices()
                .inNamespace(namespace)
                .withLabel("kubernetes.io/service-name", service)
                .list()
                .getItems()
                .stream()
                .filter(slice -> slice.getEndpoints() != null)
                .flatMap(slice -> slice.getEndpoints().stream())
                .anyMatch(endpoint -> isReady(endpoint.getConditions()));
    }

    private static boolean isReady(EndpointConditions conditions) {
        return Boolean.TRUE.equals(conditions.getReady());
    }

    private Address forward(String namespace, String target, int port) {
        try {
            Process process = kubectl.with("--namespace", namespace, "port-forward", "--address=127.0.0.1")
                    .with(target, ":" + port)
                    .builder()
                    .redirectErrorStream(true)
                    .start();
            forwards.add(process);
            BufferedReader output = process.inputReader();
            StringBuilder said = new StringBuilder();
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                Matcher listening = LISTENING.matcher(line);
                if (listening.matches()) {
                    // kubectl prints a line for each connection, and would stall on a full pipe.
                    Thread.ofPlatform().daemon().start(() -> drain(output));
                    return new Address("127.0.0.1", Integer.parseInt(listening.group(1)));
                }
                said.append('\n').append(line);
            }
            throw new AssertionError("no port-forward to " + target + ":" + said);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void drain(BufferedReader output) {
        try (output) {
            output.transferTo(Writer.nullWriter());
        } catch (IOException _) {
            // Ending the process closes its output.
        }
    }

    void closeForwards() {
        forwards.forEach(Process::destroy);
        forwards.clear();
    }
}
