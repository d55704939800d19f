package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Pipeline;

@KubernetesTest
class MemoryLimitIT {
    private static final long BYTES_TO_WRITE = 2L << 30;
    private static final int BYTES_PER_BATCH = 1 << 20;

    /** Value sizes, and how many mebibytes to write before they shift. Each shift strands what the last one left. */
    private record Phase(int minBytes, int maxBytes, int mebibytes) {}

    private static final List<Phase> PHASES = List.of(
            new Phase(16, 256, 100),
            new Phase(16 << 10, 256 << 10, 250),
            new Phase(512, 4096, 200),
            new Phase(1 << 20, 4 << 20, 250),
            new Phase(16, 1 << 20, 250));

    private final Random random = new Random(3);
    private long keys;

    @Test
    void aSmallPodThatIsWrittenTwoGigabytesEvictsAndLives(Cluster cluster, Sandbox sandbox) {
        cluster.installOperator();
        CacheUnderTest cache = CacheUnderTest.start(sandbox, "memory: 256Mi, eviction: {policy: allkeys-lru}");
        String process = cache.runId();

        try (Jedis client = cache.connect()) {
            long written = 0;
            for (int round = 0; written < BYTES_TO_WRITE; round++) {
                Phase phase = PHASES.get(round % PHASES.size());
                long end = written + ((long) phase.mebibytes() << 20);
                while (written < end) {
                    written += writeBatch(client, phase);
                }
            }
            client.set("newest", "value");
            assertThat(client.get("newest")).isEqualTo("value");
            assertThat(client.dbSize()).isBetween(100L, keys - 1);
        }

        assertThat(Long.parseLong(cache.info("evicted_keys"))).isPositive();
        assertThat(Long.parseLong(cache.info("used_memory")))
                .isGreaterThan(Long.parseLong(cache.setting("maxmemory")) / 2);
        assertThat(cache.runId()).isEqualTo(process);
        assertThat(cache.restarts()).isZero();
    }

    /** Every write must succeed. Reads keep scattered old keys alive, so that memory is not simply freed in order. */
    private long writeBatch(Jedis client, Phase phase) {
        long bytes = 0;
        List<Supplier<String>> replies = new ArrayList<>();
        try (Pipeline batch = client.pipelined()) {
            while (bytes < BYTES_PER_BATCH) {
                // Even over the orders of magnitude, so that a wide range has many small values among the large.
                byte[] value = new byte
                        [(int) Math.exp(random.nextDouble(Math.log(phase.minBytes()), Math.log(phase.maxBytes())))];
                replies.add(batch.set(key(keys++), value));
                bytes += value.length;
            }
            for (int i = 0; i < 50; i++) {
                batch.getrange(key(random.nextLong(keys) / 100 * 100), 0, 0);
            }
        }
        assertThat(replies.stream().map(Supplier::get).distinct()).containsExactly("OK");
        return bytes;
    }

    private static byte[] key(long number) {
        return ("key:" + number).getBytes(StandardCharsets.US_ASCII);
    }
}
