package dev.cinnabar.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HttpIT {
    private static final int PORT = ServerProcess.freePort();

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--http-port", "" + PORT);

    @AutoClose
    private final HttpClient http =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    @Test
    void answersTheProbesAndNothingElse() throws Exception {
        await().until(() -> request("GET", "/readyz").statusCode() == 200);
        assertThat(request("GET", "/livez").statusCode()).isEqualTo(200);
        assertThat(request("GET", "/other").statusCode()).isEqualTo(404);
        assertThat(request("POST", "/livez").statusCode()).isEqualTo(405);
    }

    @Test
    void metricsFollowTheCommands() throws Exception {
        try (RespClient client = SERVER.connect()) {
            client.call("SET", "a", "text", "EX", 1000);
            client.call("GET", "a");
            client.call("GET", "b");
            client.call("INCR", "a");
        }

        HttpResponse<String> metrics = request("GET", "/metrics");

        assertThat(metrics.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/plain; version=0.0.4");
        assertThat(metrics.body().lines())
                .contains(
                        "redis_up 1.0",
                        "redis_db_keys{db=\"db0\"} 1.0",
                        "redis_db_keys_expiring{db=\"db0\"} 1.0",
                        "# TYPE redis_commands_total counter",
                        "redis_commands_total{cmd=\"get\"} 2.0",
                        "redis_keyspace_hits_total 1.0",
                        "redis_keyspace_misses_total 1.0",
                        "redis_errors_total{err=\"ERR\"} 1.0");
    }

    private HttpResponse<String> request(String method, String path) throws IOException, InterruptedException {
        URI uri = URI.create("http://127.0.0.1:" + PORT + path);
        return http.send(
                HttpRequest.newBuilder(uri)
                        .method(method, HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
