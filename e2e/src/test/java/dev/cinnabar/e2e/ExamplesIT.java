package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.cinnabar.e2e.kit.Address;
import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import redis.clients.jedis.Jedis;

@KubernetesTest
class ExamplesIT {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .map(Path::toAbsolutePath)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void servesAStockClientThroughItsServiceAndSecret(Path example, Cluster cluster, Sandbox sandbox) {
        cluster.installOperator();
        String name =
                sandbox.kubectl().run("apply", "--filename", example.toString(), "--output=jsonpath={.metadata.name}");
        CacheUnderTest cache = new CacheUnderTest(sandbox, name).awaitReady();

        Map<String, String> binding = sandbox.secret(name);
        String host = name + "." + sandbox.name() + ".svc";
        assertThat(binding)
                .containsOnly(
                        entry("type", "redis"),
                        entry("provider", "cinnabar"),
                        entry("host", host),
                        entry("port", "6379"),
                        entry("username", "default"),
                        entry("password", binding.get("password")),
                        entry("uri", "redis://default:" + binding.get("password") + "@" + host + ":6379"));
        Address service = sandbox.service(name, 6379);
        URI uri = URI.create(
                cluster.network().isDirect()
                        ? binding.get("uri")
                        : binding.get("uri").replace(host + ":6379", service.host() + ":" + service.port()));
        try (Jedis client = new Jedis(uri);
                Jedis stranger = new Jedis(service.host(), service.port())) {
            client.set("greeting", "hello");
            assertThat(client.get("greeting")).isEqualTo("hello");
            assertThatThrownBy(() -> stranger.get("greeting")).hasMessageStartingWith("NOAUTH");
        }

        assertThat(cache.events())
                .isNotEmpty()
                .noneMatch(event -> event.getType().equals("Warning"));
        assertThat(cache.condition("Degraded").path("status").asText()).isEqualTo("False");
        assertThat(sandbox.kubectl().run("get", "cache", name, "--output=wide", "--no-headers"))
                .matches(name + " +True +Serving +Standalone +\\d+Mi +" + cache.podName()
                        + " +\\d+\\.\\d+\\.\\d+ +\\w+\\s*");
    }
}
