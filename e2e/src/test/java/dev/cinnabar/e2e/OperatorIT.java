package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import dev.cinnabar.e2e.kit.Tool;
import io.fabric8.kubernetes.api.model.Pod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The operator comes and goes, and caches do not notice. */
@KubernetesTest
class OperatorIT {
    private static final String LEASE = "cinnabar-operator";

    @Test
    void aStandbyTakesOverFromTheLeader(Cluster cluster, Sandbox sandbox) {
        cluster.installOperator("--set=replicas=2");
        CacheUnderTest cache = CacheUnderTest.start(sandbox, "");
        String process = cache.runId();
        OperatorPod leader = OperatorPod.leader(cluster);
        OperatorPod standby = OperatorPod.all(cluster).stream()
                .filter(pod -> !pod.name().equals(leader.name()))
                .findFirst()
                .orElseThrow();
        assertThat(standby.metric("cinnabar_operator_pass_seconds_count")).isZero();
        await().until(() -> leader.metric("cinnabar_cache_condition", sandbox.name(), "condition=\"Ready\"") == 1);

        cluster.client().pods().resource(leader.pod()).delete();
        cache.apply("config: {timeout: '600'}").awaitReady();

        OperatorPod successor = await().until(
                        () -> OperatorPod.leader(cluster), pod -> !pod.name().equals(leader.name()));
        assertThat(cluster.client()
                        .leases()
                        .inNamespace(Cluster.OPERATOR_NAMESPACE)
                        .withName(LEASE)
                        .require()
                        .getSpec()
                        .getHolderIdentity())
                .startsWith(successor.name());
        cache.apply("config: {timeout: '700'}").awaitReady();
        assertThat(cache.setting("timeout")).isEqualTo("700");
        assertThat(cache.runId()).isEqualTo(process);
    }

    @Test
    void anUpgradeWithANewEngineImageRestartsNoPod(Cluster cluster, Sandbox sandbox) {
        cluster.installOperator();
        CacheUnderTest cache = CacheUnderTest.start(sandbox, "");
        String process = cache.runId();

        cluster.installOperator("--set=engine.image.tag=next");

        OperatorPod operator = OperatorPod.leader(cluster);
        await("the template has the new image")
                .until(
                        () -> sandbox.client()
                                .apps()
                                .statefulSets()
                                .withName("shop-0")
                                .require(),
                        set -> set.getSpec()
                                        .getTemplate()
                                        .getSpec()
                                        .getContainers()
                                        .getFirst()
                                        .getImage()
                                        .endsWith(":next")
                                && set.getMetadata()
                                        .getGeneration()
                                        .equals(set.getStatus().getObservedGeneration()));
        cache.apply("config: {timeout: '600'}").awaitReady();
        await().until(() -> operator.convergedPasses() > 0);
        assertThat(cache.pod().isMarkedForDeletion()).isFalse();
        assertThat(cache.runId()).isEqualTo(process);
    }

    @Test
    void withoutTheOperatorANewPodServesWithTheSameSettings(Cluster cluster, Sandbox sandbox) {
        cluster.installOperator();
        CacheUnderTest cache = CacheUnderTest.start(sandbox, "");
        cache.apply(
                        "eviction: {policy: volatile-ttl}, config: {timeout: '600', client-output-buffer-limit: normal 1mb 0 0}")
                .awaitReady();
        Map<String, String> settings = cache.ask(client -> client.configGet("*"));
        cluster.uninstallOperator();

        Pod old = cache.pod();
        sandbox.client().resource(old).delete();
        cache.awaitSuccessorOf(old);
        assertThat(cache.<Map<String, String>>ask(client -> client.configGet("*")))
                .isEqualTo(settings);

        // The one loss that cannot be mended in place: nobody is left who knows the operator's password.
        cache.ask(client -> client.set("kept", "yes"));
        sandbox.kubectl().run("delete", "secret", "shop-internal");
        cluster.installOperator();
        assertThat(cache.awaitCondition("Ready", "Unknown", "LockedOut")).contains("Delete the pod");
        assertThat(cache.<String>ask(client -> client.get("kept"))).isEqualTo("yes");

        sandbox.kubectl().run("delete", "pod", cache.podName(), "--wait=false");
        cache.awaitReady();
    }

    @Test
    void plainManifestsInstallItForListedNamespacesOnly(
            Cluster cluster, Sandbox home, Sandbox served, Sandbox ignored) {
        cluster.uninstallOperator();
        String repository =
                cluster.engineImage().substring(0, cluster.engineImage().lastIndexOf('/'));
        String rendered = cluster.helm()
                .run(
                        "template",
                        "cinnabar",
                        "charts/cinnabar",
                        "--namespace",
                        home.name(),
                        "--set=watchNamespaces={%s,%s}".formatted(home.name(), served.name()),
                        "--set=image.repository=%s/operator,image.pullPolicy=%s"
                                .formatted(repository, cluster.imagePullPolicy()),
                        "--set=engine.image.repository=%s/server,engine.image.pullPolicy=%s"
                                .formatted(repository, cluster.imagePullPolicy()));
        assertThat(rendered).doesNotContain("ClusterRole");
        CacheUnderTest unserved = new CacheUnderTest(ignored, "shop").apply("");

        cluster.kubectl().run("apply", "--filename=crds/");
        // Helm must be able to follow: it applies the CRD server-side, and does not force conflicts.
        cluster.kubectl()
                .run("apply", "--filename=crds/", "--server-side", "--field-manager=another", "--dry-run=server");
        cluster.kubectl().withInput(rendered).run("apply", "--filename=-");
        try {
            assertThat(CacheUnderTest.start(served, "").<String>ask(client -> client.set("a", "b")))
                    .isEqualTo("OK");
            assertThat(unserved.resource().has("status")).isFalse();

            Tool canI = cluster.kubectl()
                    .with("auth", "can-i", "--as=system:serviceaccount:" + home.name() + ":cinnabar-operator");
            assertThat(canI.attempt("get", "secrets", "--namespace", served.name())
                            .output())
                    .startsWith("yes");
            assertThat(canI.attempt("get", "secrets", "--namespace", ignored.name())
                            .output())
                    .startsWith("no");
            assertThat(canI.attempt("create", "pods", "--subresource=exec", "--namespace", served.name())
                            .output())
                    .startsWith("no");
            assertThat(canI.attempt("patch", "caches.cinnabar.dev", "--namespace", served.name())
                            .output())
                    .startsWith("no");
        } finally {
            cluster.kubectl().withInput(rendered).run("delete", "--filename=-");
        }
    }

    @Test
    void thePackagedChartCarriesTheCrdAndChecksItsValues(Cluster cluster, @TempDir Path folder) throws IOException {
        cluster.helm().run("package", "charts/cinnabar", "--version=1.0.0", "--destination", folder.toString());
        String chart = folder.resolve("cinnabar-1.0.0.tgz").toString();

        assertThat(cluster.helm().run("show", "crds", chart))
                .contains(Files.readString(Path.of("../crds/caches.cinnabar.dev.yaml"))
                        .strip());
        assertThat(cluster.helm()
                        .attempt("template", chart, "--set=watchNamespace=team")
                        .errors())
                .contains("watchNamespace");
        assertThat(cluster.helm()
                        .attempt("template", chart, "--set=watchNamespaces={Team_A}")
                        .errors())
                .contains("does not match pattern");
    }
}
