package dev.cinnabar.e2e;

import static org.awaitility.Awaitility.await;

import dev.cinnabar.e2e.kit.Cluster;
import io.fabric8.kubernetes.api.model.Pod;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One replica of the operator, seen through its metrics. */
record OperatorPod(Cluster cluster, Pod pod) {
    static List<OperatorPod> all(Cluster cluster) {
        return cluster.operatorPods().stream()
                .filter(pod -> !pod.isMarkedForDeletion())
                .map(pod -> new OperatorPod(cluster, pod))
                .toList();
    }

    /** Waits until one of the chart's pods leads. */
    static OperatorPod leader(Cluster cluster) {
        return await("an operator leads")
                .ignoreExceptions()
                .until(() -> all(cluster).stream().filter(OperatorPod::leads).findFirst(), Optional::isPresent)
                .orElseThrow();
    }

    String name() {
        return pod.getMetadata().getName();
    }

    boolean leads() {
        return metric("cinnabar_operator_leader") == 1;
    }

    double convergedPasses() {
        return metric("cinnabar_operator_pass_seconds_count", "outcome=\"converged\"");
    }

    /** The sum over the series of this name that have all the labels. */
    double metric(String name, String... labels) {
        return cluster.client()
                .raw("/api/v1/namespaces/%s/pods/%s:8080/proxy/metrics"
                        .formatted(pod.getMetadata().getNamespace(), name()))
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .filter(line -> Stream.of(labels).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }
}
