package dev.cinnabar.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionsIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--enable-debug-command", "yes");

    @AutoClose
    private final RespClient client = SERVER.connect();

    @AutoClose
    private final RespClient other = SERVER.connect();

    @BeforeEach
    void startEmpty() {
        other.call("FLUSHALL");
        other.call("CONFIG", "SET", "maxmemory", "0");
        other.call("DEBUG", "SET-ACTIVE-EXPIRE", "0");
    }

    @Test
    void swappingAnExpiredKeyInForAMissingOneIsNoChange() {
        other.call("SET", "key", 1, "PX", 1);
        await().until(() -> other.call("KEYS", "key").elements().isEmpty());
        client.call("SELECT", 1);
        client.call("WATCH", "key");
        other.call("SWAPDB", 0, 1);
        client.call("MULTI");
        assertThat(client.call("EXEC").elements()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "SET key 2, true",
        "DEL key, true",
        "EXPIRE key 100, true",
        "RENAME key b, true",
        "FLUSHALL, true",
        "SWAPDB 0 1, true",
        "SET b 1, false",
        "SETNX key 2, false",
        "GET key, false",
        "SWAPDB 1 2, false"
    })
    void aWatchFailsTheTransactionOnlyIfItsKeyChanged(String command, boolean fails) {
        client.call("SET", "key", 1);
        client.call("WATCH", "key");
        other.call((Object[]) command.split(" "));
        client.call("MULTI");
        client.call("SET", "ran", 1);

        assertThat(client.call("EXEC").isNull()).isEqualTo(fails);
        assertThat(other.call("EXISTS", "ran").integer()).isEqualTo(fails ? 0 : 1);
    }

    @Test
    void aWatchedKeyThatExpiredUnnoticedFailsTheTransaction() {
        client.call("SET", "key", 1);
        client.send("PEXPIRE", "key", 2000);
        client.call("WATCH", "key");
        client.read();
        client.call("DEBUG", "SLEEP", "2.01");
        client.call("MULTI");

        assertThat(client.call("EXEC").isNull()).isTrue();
    }

    @Test
    void aTransactionThatAddsDataIsRefusedWholeWhenMemoryFilledMeanwhile() {
        client.call("SET", "key", 1);
        client.call("MULTI");
        client.call("DEL", "key");
        client.call("SET", "new", 1);
        other.call("CONFIG", "SET", "maxmemory", "1");

        assertThat(client.call("EXEC").error()).startsWith("EXECABORT Transaction discarded because of: OOM");
        assertThat(client.call("GET", "key").text()).isEqualTo("1");
    }

    @Test
    void aClientThatLeavesInTheMiddleChangesNothingAndHoldsNothing() {
        try (RespClient leaving = SERVER.connect()) {
            leaving.call("WATCH", "key");
            leaving.call("MULTI");
            leaving.call("SET", "key", 1);
            assertThat(InfoFields.number(other, "watching_clients")).isEqualTo(1);
        }

        await().until(() -> InfoFields.number(other, "watching_clients") == 0);
        assertThat(other.call("EXISTS", "key").integer()).isZero();
    }
}
