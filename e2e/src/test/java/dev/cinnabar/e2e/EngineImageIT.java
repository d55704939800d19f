package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.e2e.kit.Address;
import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;

/** The engine's image by itself, with no operator. */
@KubernetesTest
class EngineImageIT {
    @Test
    void servesThroughAServiceFromARestrictedPodWithNoWritableFolder(Cluster cluster, Sandbox sandbox) {
        sandbox.apply(podAndService(cluster));

        Address address = sandbox.service("engine", 6379);
        String host = cluster.network().isDirect() ? "engine." + sandbox.name() + ".svc" : address.host();
        try (Jedis jedis = new Jedis(host, address.port())) {
            jedis.auth("not ASCII: é");
            jedis.set("greeting", "hello");
            assertThat(jedis.get("greeting")).isEqualTo("hello");
            assertThat(jedis.info("server")).contains("server_name:cinnabar", "multiplexing_api:epoll");
        }
    }

    private static String podAndService(Cluster cluster) {
        return """
                apiVersion: v1
                kind: Pod
                metadata: {name: engine, labels: {app: engine}}
                spec:
                  containers:
                    - name: engine
                      image: %s
                      imagePullPolicy: %s
                      args: [--bind, 0.0.0.0, --requirepass, "not ASCII: é", --http-port, "9121"]
                      resources: {limits: {memory: 256Mi}}
                      readinessProbe: {httpGet: {path: /readyz, port: 9121}, periodSeconds: 1}
                      securityContext:
                        runAsNonRoot: true
                        readOnlyRootFilesystem: true
                        allowPrivilegeEscalation: false
                        capabilities: {drop: [ALL]}
                        seccompProfile: {type: RuntimeDefault}
                ---
                apiVersion: v1
                kind: Service
                metadata: {name: engine}
                spec:
                  selector: {app: engine}
                  ports: [{port: 6379}]
                """.formatted(cluster.engineImage(), cluster.imagePullPolicy());
    }
}
