package dev.cinnabar.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientControlIT {
    private static final int LONG_MILLIS = 600_000;

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--enable-debug-command", "yes");

    @AutoClose
    private final RespClient client = SERVER.connect();

    @AutoClose
    private final RespClient admin = SERVER.connect();

    @AfterEach
    void restore() {
        admin.call("CLIENT", "UNPAUSE");
        admin.call("CONFIG", "SET", "maxmemory", "0", "maxmemory-policy", "noeviction");
        admin.call("FLUSHALL");
    }

    @Test
    void withRepliesOffCommandsRunAndOnlyMessagesArrive() {
        send("CLIENT REPLY OFF", "INCR n", "NOSUCH", "GET", "HELLO 3", "MULTI", "INCR n", "EXEC", "BLPOP l 0.01");
        send("CLIENT REPLY SKIP", "PING", "PING", "SUBSCRIBE news");
        assertThat(client.read().toString()).startsWith("PUSH").contains("subscribe");
        admin.call("PUBLISH", "news", "hello");
        assertThat(client.read().toString()).contains("hello");
        assertThat(client.call("CLIENT", "REPLY", "ON")).isEqualTo(Reply.ok());
        assertThat(client.call("GET", "n").text()).isEqualTo("2");
        send("CLIENT REPLY OFF");
        assertThat(client.call("RESET").text()).isEqualTo("RESET");
        assertThat(client.call("PING").text()).isEqualTo("PONG");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SET a 1", "NOSUCH", "BLPOP l 0.01"})
    void skipDropsExactlyOneReplyEvenAcrossAPause(String skipped) {
        admin.call("CLIENT", "PAUSE", 20, "WRITE");
        send("CLIENT REPLY SKIP", skipped, "ECHO next");
        assertThat(client.read().text()).isEqualTo("next");
    }

    @ParameterizedTest
    @CsvSource({
        "SET a 1, true",
        "PUBLISH c m, true",
        "EVAL return(1) 0, true",
        "MULTI;GET a;SET a 1;EXEC, true",
        "GET a, false",
        "EVAL_RO return(1) 0, false",
        "MULTI;GET a;EXEC, false"
    })
    void aWritePauseHoldsBackWhatMayWrite(String script, boolean waits) {
        List<String> commands = List.of(script.split(";"));
        commands.subList(0, commands.size() - 1).forEach(command -> client.call((Object[]) command.split(" ")));
        admin.call("CLIENT", "PAUSE", LONG_MILLIS, "WRITE");
        send(commands.getLast());
        if (waits) {
            awaitBlocked(1);
            admin.call("CLIENT", "UNPAUSE");
        }
        assertThat(client.read().isError()).isFalse();
    }

    @Test
    void pausedCommandsKeepTheirOrder() {
        admin.call("CLIENT", "PAUSE", LONG_MILLIS, "WRITE");
        try (RespClient late = SERVER.connect()) {
            send("RPUSH l 1", "LLEN l", "RPUSH l 2");
            awaitBlocked(1);
            late.send("RPUSH", "l", 3);
            late.flush();
            awaitBlocked(2);
            assertThat(admin.call("EXISTS", "l").integer()).isZero();
            admin.call("CLIENT", "UNPAUSE");
            assertThat(late.read().integer()).isEqualTo(3);
            assertThat(Stream.generate(client::read).limit(3).map(Reply::integer))
                    .containsExactly(1L, 1L, 2L);
        }
    }

    @Test
    void aFullPauseHoldsBackReadsUntilItsTimeout() {
        long start = System.nanoTime();
        admin.call("CLIENT", "PAUSE", 100);
        admin.call("CLIENT", "PAUSE", 1, "WRITE");
        assertThat(client.call("PING").text()).isEqualTo("PONG");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofMillis(100));
    }

    @Test
    void nothingExpiresOrIsEvictedInAPause() {
        transact("SET stays 1", "SET goes 1 PX 1", "CLIENT PAUSE " + LONG_MILLIS + " WRITE");
        admin.call("CONFIG", "SET", "maxmemory-policy", "allkeys-lru", "maxmemory", "1");
        await().until(() -> client.call("GET", "goes").isNull());
        assertThat(client.call("DBSIZE").integer()).isEqualTo(2);
        admin.call("CLIENT", "UNPAUSE");
        await().until(() -> client.call("DBSIZE").integer() == 0);
    }

    @Test
    void aWatchedKeyThatExpiresInAPauseFailsTheTransaction() {
        transact("SET a 1 PX 200", "CLIENT PAUSE " + LONG_MILLIS + " WRITE");
        client.call("WATCH", "a");
        await().until(() -> admin.call("GET", "a").isNull());
        client.call("MULTI");
        assertThat(client.call("EXEC").isNull()).isTrue();
    }

    @Test
    void aWriteInAPauseReplacesAKeyThatOnlyLooksAbsent() {
        transact("SET key:0 old PX 1", "CLIENT PAUSE " + LONG_MILLIS + " WRITE");
        await().until(() -> client.call("GET", "key:0").isNull());
        assertThat(client.call("RANDOMKEY").text()).isEqualTo("key:0");
        admin.call("DEBUG", "POPULATE", 1);
        assertThat(client.call("DBSIZE").integer()).isEqualTo(1);
        assertThat(client.call("GET", "key:0").text()).isEqualTo("value:0");
    }

    @Test
    void withNoTouchOnlyTouchCountsAsAUse() {
        admin.call("CONFIG", "SET", "maxmemory-policy", "allkeys-lfu", "lfu-log-factor", 0, "lfu-decay-time", 0);
        client.call("SET", "a", 1);
        long before = admin.call("OBJECT", "FREQ", "a").integer();
        client.call("CLIENT", "NO-TOUCH", "ON");
        client.call("GET", "a");
        assertThat(admin.call("OBJECT", "FREQ", "a").integer()).isEqualTo(before);
        client.call("TOUCH", "a");
        client.call("RESET");
        client.call("GET", "a");
        assertThat(admin.call("OBJECT", "FREQ", "a").integer()).isEqualTo(before + 2);
    }

    @Test
    void killWithMaxageClosesOnlyOlderClients() {
        long id = client.call("CLIENT", "ID").integer();
        assertThat(admin.call("CLIENT", "KILL", "MAXAGE", 1000).integer()).isZero();
        await().until(() -> admin.call("CLIENT", "KILL", "ID", id, "MAXAGE", 1).integer() == 1);
        assertThat(client.wasClosedByServer()).isTrue();
    }

    @Test
    void answersAsAnotherStandaloneServerDoes() {
        String script = "ROLE;WAIT 0 0;WAIT 1 10;WAIT x 1;WAIT 1 -1;WAITAOF 0 1 10;WAITAOF 1 0 0;MULTI;WAIT 1 0;EXEC;"
                + "CLUSTER INFO;CLUSTER SLOTS;ASKING;CLIENT PAUSE -1;CLIENT PAUSE x;CLIENT PAUSE 1 x;CLIENT PAUSE 0;"
                + "CLIENT REPLY x;CLIENT NO-TOUCH x;CLIENT KILL MAXAGE 0;CLIENT KILL MAXAGE x;SLOWLOG GET -2;LATENCY GRAPH x";
        try (ServerProcess valkey = ServerProcess.valkey();
                RespClient oracle = valkey.connect()) {
            for (String line : script.split(";", -1)) {
                Object[] command = line.split(" ");
                assertThat(client.call(command)).as(line).isEqualTo(oracle.call(command));
            }
        }
        assertThat(client.call("READONLY").error()).isEqualTo("ERR This instance has cluster support disabled");
        assertThat(client.call("MODULE", "LIST").elements()).isEmpty();
        assertThat(client.call("LOLWUT").text()).contains("Redis ver. 7.2");
    }

    private void send(String... commands) {
        for (String command : commands) {
            client.send((Object[]) command.split(" "));
        }
        client.flush();
    }

    private void transact(String... commands) {
        admin.call("MULTI");
        for (String command : commands) {
            admin.call((Object[]) command.split(" "));
        }
        assertThat(admin.call("EXEC").elements()).noneMatch(Reply::isError);
    }

    private void awaitBlocked(int count) {
        await().until(() -> InfoFields.number(admin, "blocked_clients") == count);
    }
}
