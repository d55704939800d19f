package dev.cinnabar.maxmemory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReclaimingIT {
    @Test
    void activeDefragmentationReturnsMemoryAndKeepsEveryValue() {
        try (ServerProcess server = ServerProcess.cinnabarUnchecked("--active-defrag-ignore-bytes", "1mb");
                RespClient client = server.connect()) {
            String value = "v".repeat(1000);
            IntStream.range(0, 30_000).forEach(i -> client.send("SET", i, value + i));
            IntStream.range(0, 30_000).forEach(i -> client.send(i % 10 == 0 ? "TOUCH" : "DEL", i));
            IntStream.range(0, 60_000).forEach(_ -> client.read());
            assertThat(client.call("MEMORY", "DOCTOR").text()).contains("activedefrag");
            long before = InfoFields.number(client, "allocator_resident");

            client.call("CONFIG", "SET", "activedefrag", "yes");

            await().atMost(Duration.ofSeconds(60))
                    .until(() -> InfoFields.number(client, "allocator_resident") < before / 4);
            assertThat(IntStream.range(0, 3000))
                    .allMatch(i -> client.call("GET", 10 * i).text().equals(value + 10 * i));
            assertThat(client.call("MEMORY", "DOCTOR").text()).startsWith("No memory issue");
            assertThat(client.call("MEMORY", "STATS").toString()).contains("\"keys.count\", :3000", "db.0");
        }
    }

    @ParameterizedTest
    @CsvSource({"user-del, DEL big", "server-del, SET big small", "expire, PEXPIRE big 1", "user-flush, FLUSHALL"})
    void eachLazyfreeSettingFreesALargeValueInTheBackground(String setting, String command) {
        try (ServerProcess server = ServerProcess.cinnabar("--lazyfree-lazy-" + setting, "yes");
                RespClient client = server.connect()) {
            IntStream.range(0, 1000).forEach(i -> client.call("SADD", "big", "member" + i));

            client.call((Object[]) command.split(" "));

            await().until(() -> InfoFields.number(client, "lazyfreed_objects") == 1);
        }
    }

    @Test
    void maxmemoryClientsClosesTheLargestClientUnlessItIsExempt() {
        try (ServerProcess server = ServerProcess.cinnabar("--maxmemory-clients", "1mb");
                RespClient modest = server.connect();
                RespClient exempt = server.connect();
                RespClient hoarder = server.connect()) {
            exempt.call("CLIENT", "NO-EVICT", "on");
            for (RespClient client : List.of(exempt, hoarder)) {
                client.call("MULTI");
                client.send("SET", "key", new byte[600_000]);
                client.read();
            }
            exempt.call("SET", "key", new byte[600_000]);
            hoarder.send("SET", "key", new byte[450_000]);
            hoarder.flush();

            await().until(() -> InfoFields.number(modest, "evicted_clients") == 1);
            assertThat(exempt.call("EXEC").elements()).hasSize(2);
        }
    }
}
