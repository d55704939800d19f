package dev.cinnabar.items;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Sets and hashes at the limits of memory. */
class ItemLimitsIT {
    private static final String LARGE = "l".repeat(256 * 1024);

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--maxmemory-resident", "32mb");

    @AutoClose
    private final RespClient client = SERVER.connect();

    @BeforeEach
    void startEmpty() {
        client.call("FLUSHALL");
    }

    @Test
    void aHugeCountIsRefused() {
        client.call("SADD", "set", "a");
        client.call("HSET", "hash", "f", LARGE);
        assertThat(client.call("SRANDMEMBER", "set", -Long.MAX_VALUE).error()).contains("512 MiB");
        assertThat(client.call("HRANDFIELD", "hash", -999_999_999).error()).contains("512 MiB");
        assertThat(client.call("HRANDFIELD", "hash", -1000, "WITHVALUES").error())
                .startsWith("OOM");
        assertThat(client.call("DBSIZE").integer()).isEqualTo(2);
    }

    @Test
    void aResultOrReplyThatDoesNotFitLeavesTheSetsAsTheyWere() {
        for (int i = 0; i < 70; i++) {
            assertThat(client.call("SADD", "set", LARGE + i).integer()).isEqualTo(1);
        }
        client.call("SADD", "target", "old");
        assertThat(client.call("SUNIONSTORE", "target", "set").error()).startsWith("OOM");
        assertThat(client.call("SPOP", "set", 69).error()).startsWith("OOM");
        assertThat(client.call("SPOP", "set", 70).error()).startsWith("OOM");
        assertThat(client.call("SMEMBERS", "target").texts()).containsExactly("old");
        assertThat(client.call("SCARD", "set").integer()).isEqualTo(70);
    }

    @Test
    void aReplyThatDoesNotFitRemovesNoField() {
        List<Object> command = new ArrayList<>(List.of("HGETDEL", "hash", "FIELDS", 70));
        for (int i = 0; i < 70; i++) {
            assertThat(client.call("HSET", "hash", i, LARGE).integer()).isEqualTo(1);
            command.add(i);
        }
        assertThat(client.call(command.toArray()).error()).startsWith("OOM");
        assertThat(client.call("HLEN", "hash").integer()).isEqualTo(70);
    }

    @Test
    void aLargeSetMinusManySmallOnes() {
        List<Object> members = new ArrayList<>(List.of("SADD", "large"));
        List<Object> difference = new ArrayList<>(List.of("SDIFF", "large"));
        for (int i = 0; i < 600; i++) {
            members.add(i);
            if (i > 1) {
                client.call("SADD", "small" + i, i);
                difference.add("small" + i);
            }
        }
        client.call(members.toArray());
        assertThat(client.call(difference.toArray()).texts()).containsExactlyInAnyOrder("0", "1");
    }
}
