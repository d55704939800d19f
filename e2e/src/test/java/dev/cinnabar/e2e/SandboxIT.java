package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.e2e.kit.AuditLog;
import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import dev.cinnabar.e2e.kit.Tool;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Other tests prove things by an absence: no pod refused, no write recorded. These show that each would be noticed. */
@KubernetesTest
class SandboxIT {
    @Test
    void refusesAPodBelowTheRestrictedLevel(Cluster cluster, Sandbox sandbox) {
        Tool.Result result = sandbox.kubectl().attempt("run", "plain", "--image", cluster.engineImage());

        assertThat(result.exitCode()).isNotZero();
        assertThat(result.errors()).contains("violates PodSecurity \"restricted");
    }

    @Test
    @EnabledIfSystemProperty(named = "e2e.cluster", matches = "local|k3s", disabledReason = "needs the audit log")
    void recordsAWriteThatChangesNothing(Cluster cluster, Sandbox sandbox) {
        Tool kubectl = sandbox.kubectl();
        kubectl.run("create", "configmap", "notes");
        kubectl.run("create", "role", "editor", "--verb=get,patch", "--resource=configmaps");
        kubectl.run(
                "create", "rolebinding", "editor", "--role=editor", "--serviceaccount", sandbox.name() + ":default");
        Config admin = cluster.client().getConfiguration();
        Config account = new ConfigBuilder(Config.empty())
                .withMasterUrl(admin.getMasterUrl())
                .withCaCertData(admin.getCaCertData())
                .withOauthToken(kubectl.run("create", "token", "default").strip())
                .withNamespace(sandbox.name())
                .build();

        try (KubernetesClient client =
                new KubernetesClientBuilder().withConfig(account).build()) {
            client.configMaps().withName("notes").patch(PatchContext.of(PatchType.JSON_MERGE), "{}");
        }

        AuditLog log = cluster.auditLog().orElseThrow();
        String user = "system:serviceaccount:" + sandbox.name() + ":default";
        await().untilAsserted(() -> assertThat(log.writes(sandbox.name(), sandbox))
                .containsExactly(new AuditLog.Write(user, "patch", "configmaps", "notes", 200)));
    }
}
