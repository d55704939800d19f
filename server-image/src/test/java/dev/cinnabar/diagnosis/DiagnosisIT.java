package dev.cinnabar.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosisIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--enable-debug-command", "yes");

    @AutoClose
    private final RespClient client = SERVER.connect();

    @BeforeEach
    void startAfresh() {
        run(client, "CONFIG SET slowlog-log-slower-than -1 slowlog-max-len 128 latency-monitor-threshold 0");
        run(
                client,
                "CONFIG SET latency-tracking yes maxmemory 0;FLUSHALL;SLOWLOG RESET;LATENCY RESET;CONFIG RESETSTAT");
    }

    @Test
    void aMonitorSeesWhatItSeesOnValkey() {
        try (ServerProcess valkey = ServerProcess.valkey()) {
            assertThat(monitored(SERVER)).hasSizeGreaterThan(12).isEqualTo(monitored(valkey));
        }
    }

    @Test
    void aMonitorGetsAnArgumentThatIsLargerThanAPiece() {
        try (RespClient monitor = SERVER.connect()) {
            monitor.call("MONITOR");
            client.call("ECHO", "\n".repeat(100_000));
            assertThat(monitor.read().text()).endsWith("\"ECHO\" \"" + "\\n".repeat(100_000) + "\"");
            assertThat(monitor.call("GET", "a").error()).contains("can't interact with the keyspace");
            assertThat(monitor.call("RESET").text()).isEqualTo("RESET");
            client.call("PING");
            assertThat(monitor.call("GET", "a").isNull()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AUTH hunter2",
                "AUTH ann hunter2",
                "HELLO 2 AUTH ann hunter2",
                "HELLO 2 AUTH hunter2",
                "ACL SETUSER ann >hunter2",
                "CONFIG SET hz 10 TLS-KEY-FILE-PASS hunter2 nosuch 1",
                "CONFIG SET hz requirepass hunter2"
            })
    void secretsAreShownNowhere(String command) {
        try (RespClient monitor = SERVER.connect()) {
            monitor.call("MONITOR");
            run(client, "CONFIG SET slowlog-log-slower-than 0;" + command + ";ECHO end");
            assertThat(client.call("SLOWLOG", "GET").toString())
                    .contains("(redacted)")
                    .doesNotContain("hunter2");
            assertThat(linesUntilEnd(monitor)).noneMatch(line -> line.contains("hunter2"));
        }
    }

    @Test
    void theSlowLogKeepsWhatReachedItsThreshold() {
        run(client, "CLIENT SETNAME ann;CONFIG SET slowlog-log-slower-than 20000;MULTI;DEBUG SLEEP 0.02;EXEC");
        List<Reply> entry =
                client.call("SLOWLOG", "GET", 1).elements().getFirst().elements();
        assertThat(entry.get(2).integer()).isGreaterThanOrEqualTo(20_000);
        assertThat(entry.get(3).texts()).containsExactly("DEBUG", "SLEEP", "0.02");
        assertThat(entry.get(5).text()).isEqualTo("ann");
        run(client, "CONFIG SET slowlog-log-slower-than 600000000;SLOWLOG RESET;PING");
        assertThat(client.call("SLOWLOG", "LEN").integer()).isZero();
    }

    @Test
    void theSlowLogIsBoundedWhateverItsLength() {
        String[] command = new String[40];
        Arrays.fill(command, "x".repeat(130));
        command[0] = "EXISTS";
        run(client, "CONFIG SET slowlog-log-slower-than 0 slowlog-max-len 1000000000");
        long fitting = InfoFields.number(client, "jvm_heap_max_bytes") / 16 / (30 * 128);
        for (int i = 0; i < fitting + 10; i++) {
            client.call((Object[]) command);
        }
        List<String> shown = client.call("SLOWLOG", "GET", 1)
                .elements()
                .getFirst()
                .elements()
                .get(3)
                .texts();
        assertThat(shown).hasSize(32).endsWith("x".repeat(128) + "... (2 more bytes)", "... (9 more arguments)");
        assertThat(client.call("SLOWLOG", "LEN").integer()).isBetween(128L, fitting);
    }

    @Test
    void theLatencyMonitorRecordsCommandsExpiryAndEviction() {
        run(client, "CONFIG SET latency-monitor-threshold 1 lazyfree-lazy-expire no lazyfree-lazy-eviction no");
        run(client, "DEBUG SLEEP 0.01");
        assertThat(client.call("LATENCY", "HISTORY", "command").elements())
                .anyMatch(sample -> sample.elements().get(1).integer() >= 10);
        String fill = "for i = 1, 50000 do redis.call('sadd', KEYS[1], i) end";
        client.call("EVAL", fill, 1, "big");
        run(client, "PEXPIRE big 20");
        await().until(() -> client.call("DBSIZE").integer() == 0);
        client.call("EVAL", fill, 1, "big");
        run(client, "CONFIG SET maxmemory-policy allkeys-lru maxmemory 1;PING;CONFIG SET latency-monitor-threshold 0");
        assertThat(client.call("LATENCY", "LATEST").toString()).contains("command", "expire-cycle", "eviction-cycle");
        assertThat(client.call("LATENCY", "GRAPH", "command").text())
                .startsWith("command - high ")
                .contains("#");
        assertThat(client.call("LATENCY", "DOCTOR").text()).contains("lazyfree-lazy-expire");
        assertThat(client.call("LATENCY", "RESET", "command", "nosuch").integer())
                .isEqualTo(1);
        assertThat(client.call("LATENCY", "HISTORY", "command").elements()).isEmpty();
    }

    @Test
    void histogramsCountTheCommandsThatRanWhileTracked() {
        run(client, "GET a;GET a;DEBUG SLEEP 0.005");
        assertThat(client.call("INFO", "latencystats").text())
                .containsPattern("latency_percentiles_usec_debug\\|sleep:p50=\\d{4,}\\.\\d{3},p99=[\\d.]+,p99.9=")
                .doesNotContain("usec_set");
        run(client, "CONFIG SET latency-tracking no;GET a");
        List<Reply> histogram =
                client.call("LATENCY", "HISTOGRAM", "get", "set").elements();
        assertThat(histogram).hasSize(2);
        assertThat(histogram.get(1).elements().get(1).integer()).isEqualTo(2);
        assertThat(histogram.get(1).elements().get(3).elements().getLast().integer())
                .isEqualTo(2);
    }

    @Test
    void infoHasTheFieldsThatToolsRead() {
        long before = InfoFields.number(client, "rdb_changes_since_last_save");
        run(client, "SET a 1;GET a");
        assertThat(InfoFields.number(client, "rdb_changes_since_last_save")).isEqualTo(before + 1);
        assertThat(InfoFields.number(client, "total_system_memory"))
                .isGreaterThan(InfoFields.number(client, "used_memory"));
        assertThat(InfoFields.number(client, "client_recent_max_input_buffer")).isPositive();
        assertThat(InfoFields.text(client, "used_memory_peak_perc")).matches("\\d+\\.\\d\\d%");
    }

    private static List<String> monitored(ServerProcess server) {
        try (RespClient monitor = server.connect();
                RespClient user = server.connect()) {
            monitor.call("MONITOR");
            user.call("SET", "a b", new byte[] {0, '"', '\\', '\r', '\n', '\t', 7, 8, 127, -1});
            run(user, "SELECT 1;CONFIG GET hz;NOSUCH;GET;AUTH secret;MULTI;INCR n;EVAL redis.call('get','n') 0;EXEC");
            run(user, "EVAL redis.call('incr','n') 0;LPUSH n 1;BLPOP l 0.01;MULTI;GET n;DISCARD;ECHO end");
            return linesUntilEnd(monitor);
        }
    }

    private static List<String> linesUntilEnd(RespClient monitor) {
        return Stream.generate(monitor::read)
                .map(line -> line.text().replaceFirst("^\\d+\\.\\d{6} ", "").replaceFirst(":\\d+]", "]"))
                .takeWhile(line -> !line.endsWith("\"end\""))
                .toList();
    }

    private static void run(RespClient client, String script) {
        for (String command : script.split(";", -1)) {
            client.call((Object[]) command.split(" "));
        }
    }
}
