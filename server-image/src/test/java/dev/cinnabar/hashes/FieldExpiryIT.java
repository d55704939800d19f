package dev.cinnabar.hashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the differential test cannot see, since no deadline passes while it runs. */
class FieldExpiryIT {
    @AutoClose
    private static final ServerProcess SERVER =
            ServerProcess.cinnabar("--enable-debug-command", "yes", "--notify-keyspace-events", "Kgh", "--hz", "100");

    @AutoClose
    private final RespClient client = SERVER.connect();

    @BeforeEach
    void startEmptyWithoutBackgroundExpiry() {
        client.call("FLUSHALL");
        client.call("CONFIG", "RESETSTAT");
        client.call("DEBUG", "SET-ACTIVE-EXPIRE", 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "HGET h f0|NULL_BULK",
                "HEXISTS h f0|:0",
                "HSTRLEN h f0|:0",
                "HMGET h f0 kept|[NULL_BULK, \"1\"]",
                "HGETALL h|[\"kept\", \"1\"]",
                "HKEYS h|[\"kept\"]",
                "HVALS h|[\"1\"]",
                "HRANDFIELD h 5|[\"kept\"]",
                "HSCAN h 0 COUNT 9999 NOVALUES|[\"0\", [\"kept\"]]",
                "HSET h f0 x|:1",
                "HSETNX h f0 x|:1",
                "HINCRBY h f0 2|:2",
                "HDEL h f0|:0",
                "HTTL h FIELDS 1 f0|[:-2]",
                "HPERSIST h FIELDS 1 f0|[:-2]",
                "HEXPIRE h 100 FIELDS 1 f0|[:-2]",
                "HGETEX h PERSIST FIELDS 1 f0|[NULL_BULK]",
                "HGETDEL h FIELDS 1 f0|[NULL_BULK]",
                "HSETEX h FXX FIELDS 1 f0 x|:0"
            })
    void noCommandSeesAnExpiredField(String command, String reply) {
        for (int fields : List.of(3, 600)) {
            client.call("DEL", "h");
            client.call("HSET", "h", "kept", 1);
            // The field that the commands name expires last, behind more than one command removes in passing.
            setFields("h", 1, fields, 1);
            setFields("h", 0, 1, 1);
            letPass(1);
            assertThat(client.call((Object[]) command.split(" "))).hasToString(reply);
        }
    }

    @Test
    void aCommandRemovesOnlyAFewOfManyExpiredFields() {
        setFields("h", 0, 1000, 1);
        letPass(1);
        assertThat(client.call("HLEN", "h").integer()).isBetween(900L, 999L);
        client.call("DEBUG", "SET-ACTIVE-EXPIRE", 1);
        awaitNoKeys();
        assertThat(client.call("INFO", "stats").text()).contains("expired_subkeys:1000\r\n");
    }

    @Test
    void theBackgroundFollowsHashesThroughKeyCommands() {
        for (String key : List.of("renamed", "moved", "copied", "overwritten", "expired")) {
            setFields(key, 0, key.equals("copied") ? 600 : 2, 1);
        }
        client.call("RENAME", "renamed", "new name");
        client.call("MOVE", "moved", 1);
        client.call("COPY", "copied", "copy", "DB", 2);
        client.call("SET", "overwritten", "string");
        client.call("PEXPIRE", "expired", 1);
        client.call("SWAPDB", 0, 3);
        client.call("DEBUG", "SET-ACTIVE-EXPIRE", 1);
        await().pollInSameThread()
                .untilAsserted(
                        () -> assertThat(client.call("INFO", "keyspace").text().lines())
                                .filteredOn(line -> line.startsWith("db"))
                                .singleElement()
                                .asString()
                                .startsWith("db3:keys=1,"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void expiryIsAnnouncedAndBreaksAWatch(boolean inBackground) {
        try (RespClient subscriber = SERVER.connect()) {
            subscriber.call("SUBSCRIBE", "__keyspace@0__:h");
            setFields("h", 0, 2, 1);
            client.call("WATCH", "h");
            letPass(1);
            if (inBackground) {
                client.call("DEBUG", "SET-ACTIVE-EXPIRE", 1);
                awaitNoKeys();
            } else {
                client.call("HGET", "h", "f0");
            }
            assertThat(Stream.generate(() -> subscriber.read().texts().getLast())
                            .limit(4))
                    .containsExactly("hset", "hexpire", "hexpired", "del");
            client.call("MULTI");
            assertThat(client.call("EXEC").isNull()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HEXPIRE h 9 XX GT FIELDS 1 f",
                "HGETEX h EX 9 PERSIST FIELDS 1 f",
                "HGETEX h EX 9 EX 9 FIELDS 1 f",
                "HSETEX h FNX FXX FIELDS 1 f x",
                "HSETEX h EX 9 KEEPTTL FIELDS 1 f x"
            })
    void optionsThatExcludeEachOtherChangeNothing(String command) {
        client.call("HSET", "h", "f", "v");
        assertThat(client.call((Object[]) command.split(" ")).error()).startsWith("ERR");
        assertThat(client.call("HTTL", "h", "FIELDS", 1, "f")).hasToString("[:-1]");
        assertThat(client.call("HGET", "h", "f").text()).isEqualTo("v");
    }

    private void setFields(String key, int from, int to, int millis) {
        List<Object> command = new ArrayList<>(List.of("HSETEX", key, "PX", millis, "FIELDS", to - from));
        IntStream.range(from, to).forEach(number -> command.addAll(List.of("f" + number, 7)));
        assertThat(client.call(command.toArray()).integer()).isEqualTo(1);
    }

    /** Waits for the server's clock, by a key that expires. */
    private void letPass(int millis) {
        client.call("SET", "clock", "", "PX", millis);
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> client.call("EXISTS", "clock").integer() == 0);
    }

    private void awaitNoKeys() {
        await().pollInSameThread().until(() -> client.call("DBSIZE").integer() == 0);
    }
}
