package dev.cinnabar.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.config.EvictionPolicy;
import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryLimitIT {
    private static final long CEILING = 48 << 20;
    private static final String VALUE = "v".repeat(1000);

    @Test
    void eachPolicyEvictsWhatItMayAndRefusesWritesWhenItMayNot() {
        try (ServerProcess server = ServerProcess.cinnabar("--maxmemory", "1mb");
                RespClient client = server.connect()) {
            for (EvictionPolicy policy : EvictionPolicy.values()) {
                client.call("FLUSHALL");
                client.call("CONFIG", "SET", "maxmemory-policy", policy.configName());
                IntStream.range(0, 300).forEach(i -> client.call("SET", "lasting" + i, VALUE));
                long refused = IntStream.range(0, 2000)
                        .filter(i -> client.call("SET", "passing" + i, VALUE, "EX", 1000 + i)
                                .isError())
                        .count();
                long lasting = client.call("KEYS", "lasting*").elements().size();

                assertThat(refused > 0).as("%s refuses", policy).isEqualTo(policy == EvictionPolicy.NOEVICTION);
                assertThat(lasting < 300)
                        .as("%s evicts any key", policy)
                        .isEqualTo(policy.configName().startsWith("allkeys"));
                assertThat(client.call("DBSIZE").integer())
                        .as(policy.configName())
                        .isBetween(800L, 1030L);
            }
        }
    }

    @Test
    void aFullServerStillReadsAndDeletes() {
        try (ServerProcess server = ServerProcess.cinnabar();
                RespClient client = server.connect()) {
            client.call("SET", "key", VALUE);
            client.call("CONFIG", "SET", "maxmemory", "1");

            assertThat(client.call("SET", "other", "v").error())
                    .isEqualTo("OOM command not allowed when used memory > 'maxmemory'.");
            assertThat(client.call("GET", "key").text()).isEqualTo(VALUE);
            assertThat(client.call("DEL", "key").integer()).isEqualTo(1);
        }
    }

    /** Random eviction leaves survivors in every slab of the sizes that are no longer written. */
    @Test
    void shiftingValueSizesStayUnderTheCeilingAndStillFillMaxmemory() {
        try (ServerProcess server = bounded("allkeys-random");
                RespClient client = server.connect()) {
            int key = 0;
            for (int size : new int[] {200, 3000, 700, 50_000, 9000, 1_000_000, 400}) {
                byte[] value = new byte[size];
                int batch = Math.max(1, 500_000 / size);
                for (long written = 0; written < CEILING; written += (long) batch * size) {
                    for (int i = 0; i < batch; i++) {
                        client.send("SET", "key" + key++, value);
                    }
                    assertThat(IntStream.range(0, batch).mapToObj(_ -> client.read()))
                            .containsOnly(Reply.ok());
                    assertThat(InfoFields.number(client, "allocator_resident")).isLessThanOrEqualTo(CEILING);
                }
                assertThat(InfoFields.number(client, "used_memory"))
                        .as("after values of %d", size)
                        .isGreaterThan(CEILING * 3 / 4);
            }
            assertThat(InfoFields.number(client, "active_defrag_hits")).isPositive();
        }
    }

    @Test
    void aLargeValueEvictsToBeStoredAndAgainToBeRead() {
        try (ServerProcess server = bounded("allkeys-lru");
                RespClient client = server.connect()) {
            byte[] large = new byte[12 << 20];
            fill(client, "before");
            assertThat(client.call("SET", "large", large)).isEqualTo(Reply.ok());
            client.call("CONFIG", "SET", "maxmemory-policy", "volatile-lru");
            fill(client, "after");

            assertThat(client.call("GET", "large").bytes()).hasSameSizeAs(large);
        }
    }

    @Test
    void whatCanNeverFitIsRefusedAndNothingIsEvictedForIt() {
        try (ServerProcess server = bounded("allkeys-lru");
                RespClient client = server.connect();
                RespClient huge = server.connect()) {
            client.call("SET", "key", VALUE);
            huge.sendRaw("*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$100000000\r\n");

            assertThat(huge.read().error()).contains("cannot fit in 'maxmemory-resident'");
            assertThat(client.call("SETRANGE", "key", 100_000_000, "x").error())
                    .startsWith("OOM")
                    .contains("maxmemory-resident");
            assertThat(client.call("GET", "key").text()).isEqualTo(VALUE);
        }
    }

    @Test
    void readersThatNeverReadCannotPassTheCeilingOrCostData() {
        try (ServerProcess server = bounded("noeviction");
                RespClient client = server.connect();
                RespClient deaf = server.connect()) {
            client.call("SET", "key", new byte[1 << 20]);
            deaf.sendRaw("GET key\r\n".repeat(500));

            await().until(() ->
                    InfoFields.number(client, "evicted_clients") + InfoFields.number(client, "total_error_replies")
                            > 0);
            assertThat(InfoFields.number(client, "allocator_resident")).isLessThanOrEqualTo(CEILING);
            assertThat(client.call("STRLEN", "key").integer()).isEqualTo(1 << 20);
        }
    }

    @Test
    void keysThatNobodyAsksForExpireAndGiveTheirMemoryBack() {
        try (ServerProcess server = ServerProcess.cinnabar();
                RespClient client = server.connect()) {
            IntStream.range(0, 2000).forEach(i -> client.call("SET", "key" + i, VALUE, "PX", 50));

            await().until(() -> InfoFields.number(client, "expired_keys") == 2000);
            assertThat(InfoFields.number(client, "used_memory")).isLessThan(100_000);
        }
    }

    private static ServerProcess bounded(String policy) {
        return ServerProcess.cinnabarUnchecked(
                "--maxmemory-resident",
                "" + CEILING,
                "--maxmemory",
                "" + CEILING * 9 / 10,
                "--maxmemory-policy",
                policy);
    }

    private static void fill(RespClient client, String prefix) {
        byte[] value = new byte[20_000];
        IntStream.range(0, 3000)
                .forEach(i -> assertThat(client.call("SET", prefix + i, value, "EX", 1000))
                        .isEqualTo(Reply.ok()));
    }
}
