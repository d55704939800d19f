package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.e2e.kit.AuditLog;
import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import io.fabric8.kubernetes.api.model.Secret;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The operator mends what is its own, and otherwise keeps still. No test here may cost the shared cache its data. */
@KubernetesTest
class RepairIT {
    /** Values that the API server respells or drops, and which could therefore look like drift forever. */
    private static final String SPEC = """
            memory: 0.25Gi, resources: {requests: {cpu: '0.1'}}, config: {timeout: '600', unknown: 'yes'},
            scheduling: {tolerations: [{key: k, operator: Exists, value: '', effect: ''}], affinity: {}, priorityClassName: ''},
            podMetadata: {labels: {empty: ''}}""";

    private static CacheUnderTest cache;
    private static Sandbox sandbox;

    @BeforeAll
    static void start(Cluster cluster, Sandbox shared) {
        cluster.installOperator();
        sandbox = shared;
        sandbox.apply(
                CacheUnderTest.manifest("shop", SPEC)
                        .replace(
                                "name: 'shop'",
                                "name: shop, labels: {app.kubernetes.io/instance: git}, annotations: {argocd.argoproj.io/tracking-id: git}"));
        cache = new CacheUnderTest(sandbox, "shop").awaitReady();
        cache.ask(client -> client.set("kept", "yes"));
    }

    @AfterEach
    void theDataIsStillThere() {
        assertThat(cache.awaitReady().<String>ask(client -> client.get("kept"))).isEqualTo("yes");
    }

    @Test
    @EnabledIfSystemProperty(named = "e2e.cluster", matches = "local|k3s", disabledReason = "needs the audit log")
    void aConvergedPassWritesNothing(Cluster cluster) {
        AuditLog log = cluster.auditLog().orElseThrow();
        OperatorPod operator = OperatorPod.leader(cluster);
        causeAConvergedPass(operator);
        List<AuditLog.Write> before = log.operatorWrites(sandbox);
        assertThat(before).isNotEmpty();

        for (int i = 0; i < 5; i++) {
            causeAConvergedPass(operator);
        }

        assertThat(log.operatorWrites(sandbox)).isEqualTo(before);
    }

    @Test
    void aDeletedServiceComesBack() {
        String old = sandbox.client()
                .services()
                .withName("shop")
                .require()
                .getMetadata()
                .getUid();

        sandbox.kubectl().run("delete", "service", "shop", "--wait=false");

        await().until(
                        () -> sandbox.client().services().withName("shop").get(),
                        service -> service != null
                                && !service.getMetadata().getUid().equals(old));
    }

    @Test
    void editsToItsObjectsAreUndone() {
        Map<String, String> selector =
                sandbox.client().services().withName("shop").require().getSpec().getSelector();

        sandbox.kubectl()
                .run("patch", "service", "shop", "--patch", "{\"spec\": {\"selector\": {\"extra\": \"filter\"}}}");
        sandbox.kubectl().run("label", "pod", cache.podName(), "cinnabar.dev/role-");
        sandbox.kubectl().run("label", "configmap", "shop-internal", "cinnabar.dev/cache-");

        await().untilAsserted(() -> {
            assertThat(sandbox.client()
                            .services()
                            .withName("shop")
                            .require()
                            .getSpec()
                            .getSelector())
                    .isEqualTo(selector);
            assertThat(cache.pod().getMetadata().getLabels()).containsEntry("cinnabar.dev/role", "primary");
            assertThat(sandbox.client()
                            .configMaps()
                            .withName("shop-internal")
                            .require()
                            .getMetadata()
                            .getLabels())
                    .containsKey("cinnabar.dev/cache");
        });
    }

    @Test
    void deletedSecretsComeBackWithTheSamePasswords() {
        List<Map<String, String>> before = List.of(sandbox.secret("shop"), sandbox.secret("shop-internal"));

        sandbox.kubectl().run("delete", "secret", "shop", "shop-internal", "--wait=false");

        await().ignoreExceptions()
                .until(() -> List.of(sandbox.secret("shop"), sandbox.secret("shop-internal"))
                        .equals(before));
    }

    /** This is how volumes will be added, since a StatefulSet's claim templates cannot change. */
    @Test
    void aStatefulSetCanBeMadeAnewAroundItsPod() {
        String pod = cache.pod().getMetadata().getUid();
        String old = cache.pod().getMetadata().getOwnerReferences().getFirst().getUid();

        sandbox.kubectl().run("delete", "statefulset", "shop-0", "--cascade=orphan", "--wait=false");

        await().until(() -> cache.pod().getMetadata().getOwnerReferences().stream()
                .anyMatch(owner -> !owner.getUid().equals(old)));
        assertThat(cache.awaitReady().pod().getMetadata().getUid()).isEqualTo(pod);
    }

    @Test
    void nothingInheritsGitOpsMarksAndTheSpecIsNotWritten() {
        assertThat(sandbox.kubectl()
                        .run("get", "secrets,configmaps,services,statefulsets,pods", "--output=jsonpath={..metadata}"))
                .contains("cinnabar.dev/cache")
                .doesNotContain("app.kubernetes.io/instance", "argocd");
        assertThat(cache.resource().at("/metadata/generation").asLong()).isOne();
    }

    @Test
    void passwordsAreOnlyInSecrets(Cluster cluster) {
        Map<String, String> internal = sandbox.secret("shop-internal");
        String visible =
                sandbox.kubectl().run("get", "caches,configmaps,services,statefulsets,pods,events", "--output=yaml")
                        + sandbox.kubectl().run("logs", cache.podName())
                        + cluster.kubectl()
                                .run(
                                        "logs",
                                        "--namespace",
                                        Cluster.OPERATOR_NAMESPACE,
                                        OperatorPod.leader(cluster).name());

        assertThat(visible)
                .contains("Created Secret shop.")
                .doesNotContain(internal.get("client-password"), internal.get("operator-password"));
        assertThat(sandbox.secret("shop").toString()).doesNotContain(internal.get("operator-password"));
    }

    @Test
    void aForeignObjectOfTheSameNameIsNeverTakenOver(Sandbox other) {
        other.kubectl().run("create", "secret", "generic", "shop", "--from-literal=password=theirs");
        Secret theirs = other.client().secrets().withName("shop").require();

        CacheUnderTest blocked = new CacheUnderTest(other, "shop").apply("");

        assertThat(blocked.awaitCondition("Degraded", "True", "NameConflict"))
                .startsWith("Secret shop exists and does not belong to this Cache");
        assertThat(other.client().secrets().withName("shop").require()).isEqualTo(theirs);
        assertThat(other.client().apps().statefulSets().list().getItems()).isEmpty();

        other.kubectl().run("delete", "secret", "shop");
        blocked.awaitReady();

        other.kubectl().run("delete", "cache", "shop");
        await("everything goes with the Cache")
                .until(() -> other.kubectl()
                        .run(
                                "get",
                                "secrets,configmaps,services,statefulsets,pods",
                                "--selector=cinnabar.dev/cache",
                                "--output=name")
                        .isEmpty());
    }

    /** Any change to a Cache causes a pass, also one that means nothing to the operator. */
    private static void causeAConvergedPass(OperatorPod operator) {
        double before = operator.convergedPasses();
        sandbox.kubectl().run("annotate", "--overwrite", "cache", "shop", "test/poke=" + UUID.randomUUID());
        await("a pass finds nothing to do").until(() -> operator.convergedPasses() > before);
    }
}
