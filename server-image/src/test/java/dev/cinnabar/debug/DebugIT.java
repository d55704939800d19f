package dev.cinnabar.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebugIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--enable-debug-command", "yes");

    @AutoClose
    private final RespClient client = SERVER.connect();

    @Test
    void samplesAndPopulatedKeysAreThoseOfValkey() {
        Stream<String> samples = Stream.of(
                        "string integer double bignum null array set map attrib verbatim true false x".split(" "))
                .map(type -> "DEBUG PROTOCOL " + type);
        List<String> script = Stream.concat(
                        samples,
                        Stream.of(("FLUSHALL;DEBUG DIGEST;DEBUG DIGEST-VALUE a;SET key:1 mine;"
                                        + "DEBUG POPULATE 3;DEBUG POPULATE 2 p 3;DEBUG POPULATE 1 q 10;MGET key:1 key:2 p:1 q:0;DBSIZE;"
                                        + "DEBUG POPULATE -1;DEBUG OBJECT a;DEBUG ERROR oops;DEBUG LOG hello")
                                .split(";")))
                .toList();
        try (ServerProcess valkey = ServerProcess.valkey("--enable-debug-command", "yes");
                RespClient oracle = valkey.connect()) {
            for (int protocol = 2; protocol <= 3; protocol++) {
                client.call("HELLO", protocol);
                oracle.call("HELLO", protocol);
                for (String line : script) {
                    Object[] command = line.split(" ");
                    assertThat(client.call(command)).as(line).isEqualTo(oracle.call(command));
                }
            }
        }
        assertThat(client.call("DEBUG", "STRINGMATCH-LEN").text()).endsWith("test passed");
    }

    @ParameterizedTest
    @CsvSource({
        "SADD k 1 2 3, SADD k x 3 2 1;SREM k x, true",
        "HSET k a 1 b 2, HSET k b 2 a 1, true",
        "ZADD k 1 a 2 b, ZADD k 2 b 1 a, true",
        "SET k 12, SET k 1;APPEND k 2, true",
        "HSET k a 1 b 2, HSET k a 2 b 1, false",
        "RPUSH k a b, RPUSH k b a, false",
        "ZADD k 1 a, ZADD k 2 a, false",
        "SET k 1, SET k 1 EX 1000, false",
        "XADD k 1 a 1, XADD k 1 a 1, true",
        "XADD k 1 a 1, XADD k 1 a 2, false",
        "BF.MADD k a b, BF.MADD k b a, true",
        "BF.ADD k a, BF.ADD k b, false",
        "SET k 1, SET j 1, false",
        "SET k 1, SET k 1;MOVE k 1, false"
    })
    void theDigestDependsOnTheDataAlone(String first, String second, boolean same) {
        assertThat(digestAfter(first).equals(digestAfter(second))).isEqualTo(same);
    }

    @Test
    void whileUpkeepIsPausedAnExpiredKeyStaysAndObjectShowsIt() {
        client.call("DEBUG", "PAUSE-CRON", 1);
        client.call("SET", "brief", "text", "PX", 1);
        await().until(() -> client.call("KEYS", "brief").elements().isEmpty());
        assertThat(client.call("DEBUG", "OBJECT", "brief").text()).contains("encoding:embstr");
        client.call("DEBUG", "PAUSE-CRON", 0);
        await().until(() -> client.call("DEBUG", "OBJECT", "brief").isError());
    }

    private String digestAfter(String script) {
        client.call("FLUSHALL");
        for (String command : script.split(";", -1)) {
            assertThat(client.call((Object[]) command.split(" ")).isError()).isFalse();
        }
        return client.call("DEBUG", "DIGEST").text();
    }
}
