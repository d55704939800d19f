package dev.cinnabar.lists;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListLimitsIT {
    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar("--maxmemory-resident", "64mb");

    @AutoClose
    private static final ServerProcess VALKEY = ServerProcess.valkey();

    @ParameterizedTest
    @CsvSource({
        "-1, 7, 1",
        "-1, -4096, 1",
        "-2, 8388608, 1",
        "-2, 1000000000000, 1",
        "-2, x, 63",
        "-2, x, 126",
        "-9, x, 4096",
        "0, x, 1",
        "5, x, 1",
        "128, x, 10",
        "128, x, 300"
    })
    void aListConvertsBothWaysAtTheSameLengthsAsOnValkey(int limit, String text, int times) {
        assertThat(conversions(CINNABAR, limit, text.repeat(times)))
                .isEqualTo(conversions(VALKEY, limit, text.repeat(times)));
    }

    @Test
    void anIndexBeyond32BitsIsOutOfRange() {
        try (RespClient client = CINNABAR.connect()) {
            client.call("RPUSH", "short", "a");
            assertThat(client.call("LSET", "short", 1L << 32, "b").error()).isEqualTo("ERR index out of range");
        }
    }

    @Test
    void hugeElementsGoThroughEveryKindOfChange() {
        String huge = "h".repeat(3 << 20);
        try (RespClient client = CINNABAR.connect()) {
            client.call("RPUSH", "huge", "a", "b", "c");
            client.call("LINSERT", "huge", "AFTER", "a", huge);
            client.call("LSET", "huge", -1, huge + "!");
            assertThat(client.call("LMOVE", "huge", "huge", "RIGHT", "LEFT").text())
                    .hasSize(huge.length() + 1);
            assertThat(client.call("LRANGE", "huge", 0, -1).texts().equals(List.of(huge + "!", "a", huge, "b")))
                    .isTrue();
            assertThat(client.call("LREM", "huge", 0, huge).integer()).isEqualTo(1);
            client.call("LPOP", "huge");
            assertThat(client.call("LRANGE", "huge", 0, -1).texts()).containsExactly("a", "b");
            assertThat(client.call("OBJECT", "ENCODING", "huge").text()).isEqualTo("listpack");
        }
    }

    @Test
    void atTheMemoryCeilingAPushOrMoveFailsAndLosesNothing() {
        String large = "l".repeat(16_000);
        try (RespClient client = CINNABAR.connect()) {
            long pushed = 0;
            Reply reply = client.call("RPUSH", "full", large);
            for (; !reply.isError() && pushed < 5000; reply = client.call("RPUSH", "full", large)) {
                pushed++;
            }
            assertThat(reply.error()).startsWith("OOM");
            client.call("RPOPLPUSH", "full", "other");
            assertThat(client.call("LPOP", "full", 5000).error()).startsWith("OOM");
            assertThat(client.call("LLEN", "full").integer()
                            + client.call("LLEN", "other").integer())
                    .isEqualTo(pushed);
            client.call("DEL", "full", "other");
        }
    }

    /** The lengths at which a list that grows at its tail, and then shrinks there, changes its encoding. */
    private static List<Long> conversions(ServerProcess server, int limit, String element) {
        try (RespClient client = server.connect()) {
            client.call("CONFIG", "SET", "list-max-listpack-size", limit);
            var lengths = new ArrayList<Long>();
            do {
                client.call("RPUSH", "list", element);
            } while (encoding(client).equals(Reply.bulk("listpack")));
            lengths.add(client.call("LLEN", "list").integer());
            do {
                client.call("RPOP", "list");
            } while (encoding(client).equals(Reply.bulk("quicklist")));
            lengths.add(client.call("LLEN", "list").integer());
            client.call("DEL", "list");
            return lengths;
        }
    }

    private static Reply encoding(RespClient client) {
        return client.call("OBJECT", "ENCODING", "list");
    }
}
