package dev.cinnabar.scripting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A script that runs past {@code busy-reply-threshold}. */
class SlowScriptIT {
    private static final String ENDLESS = "while true do end";
    /** Ends when a client takes the name "release", which HELLO can do while the server is busy. */
    private static final String HOLD = " repeat until redis.call('client', 'list'):find('name=release') ";

    @ParameterizedTest
    @ValueSource(strings = {"1", "3"})
    void anEndlessScriptCanBeKilledAndItsPipelineGoesOn(String ioThreads) {
        try (ServerProcess server = impatient("--io-threads", ioThreads);
                RespClient runner = server.connect()) {
            runner.send("SET", "key", "kept");
            runner.send("EVAL", "while true do pcall(function() " + ENDLESS + " end) end", 0);
            runner.send("GET", "key");
            runner.flush();
            try (RespClient other = awaitBusy(server)) {
                assertThat(other.call("FUNCTION", "KILL").error()).startsWith("BUSY");
                assertThat(other.call("SHUTDOWN").error()).startsWith("BUSY");
                assertThat(other.call("SCRIPT", "KILL")).isEqualTo(Reply.ok());

                assertThat(runner.read()).isEqualTo(Reply.ok());
                assertThat(runner.read().error()).startsWith("ERR Script killed by user");
                assertThat(runner.read().text()).isEqualTo("kept");
                assertThat(other.call("SCRIPT", "KILL").error()).startsWith("NOTBUSY");
            }
        }
    }

    @Test
    void aFunctionInATransactionKeepsItsArgumentsWhileMoreInputArrives() {
        try (ServerProcess server = impatient();
                RespClient runner = server.connect()) {
            runner.call(
                    "FUNCTION", "LOAD", "#!lua name=l\nredis.register_function('f', function() " + ENDLESS + " end)");
            String more = "x".repeat(300_000);
            for (boolean inTransaction : List.of(false, true)) {
                if (inTransaction) {
                    runner.call("MULTI");
                    runner.call("FCALL", "f", 0, "argument");
                    runner.send("EXEC");
                } else {
                    runner.send("FCALL", "f", 0, "argument");
                }
                runner.flush();
                try (RespClient other = awaitBusy(server)) {
                    runner.send("ECHO", more);
                    runner.flush();
                    // Each answer takes a turn of reading, and a few of those take in all that was sent.
                    for (int turn = 0; turn < 10; turn++) {
                        Reply running =
                                other.call("FUNCTION", "STATS").elements().get(1);
                        assertThat(running.elements().get(3).texts()).containsExactly("FCALL", "f", "0", "argument");
                    }
                    assertThat(other.call("FUNCTION", "KILL")).isEqualTo(Reply.ok());
                    Reply reply = runner.read();
                    assertThat((inTransaction ? reply.elements().getFirst() : reply).error())
                            .contains("killed");
                    assertThat(runner.read().text()).isEqualTo(more);
                }
            }
        }
    }

    @Test
    void aScriptStaysAtomicWhileOthersAreAnswered() {
        try (ServerProcess server = impatient("--maxmemory-policy", "allkeys-lru", "--maxmemory", "2mb");
                RespClient runner = server.connect();
                RespClient waiter = server.connect()) {
            runner.call("DEBUG", "SET-DISABLE-DENY-SCRIPTS", 1);
            waiter.send("BLPOP", "list", 0);
            waiter.flush();
            await().until(() -> runner.call("INFO", "clients").text().contains("blocked_clients:1"));
            String script = """
                    redis.call('rpush', 'list', 'x')
                    redis.call('set', 'brief', 'v', 'px', 1)
                    for i = 1, 30 do redis.call('set', i, string.rep('x', 100000)) end
                    local before = redis.call('time')
                    """ + HOLD + """
                    local seen = {redis.call('llen', 'list'), redis.call('exists', 'brief'), redis.call('dbsize'),
                        redis.call('time')[2] - before[2]}
                    for i = 1, 30 do redis.call('del', i) end
                    return seen
                    """;
            runner.send("EVAL", script, 0);
            runner.flush();
            try (RespClient other = awaitBusy(server)) {
                assertThat(other.call("MULTI")).isEqualTo(Reply.ok());
                assertThat(other.call("DEL", "list").error()).startsWith("BUSY");
                assertThat(other.call("EXEC").error()).startsWith("EXECABORT");
                other.call("HELLO", 2, "SETNAME", "release");

                assertThat(runner.read().elements()).map(Reply::integer).containsExactly(1L, 1L, 32L, 0L);
                assertThat(waiter.read().texts()).containsExactly("list", "x");
            }
        }
    }

    @Test
    void requestsThatShareTheBatchOfASlowScriptAreAnswered() {
        try (ServerProcess server = impatient();
                RespClient sleeper = server.connect();
                RespClient runner = server.connect();
                RespClient other = server.connect()) {
            runner.call("PING");
            other.call("PING");
            sleeper.send("DEBUG", "SLEEP", 0.2);
            sleeper.flush();
            runner.send("EVAL", ENDLESS, 0);
            runner.flush();

            await().pollDelay(Duration.ZERO).until(() -> other.call("PING").isError());
            assertThat(other.call("SCRIPT", "KILL")).isEqualTo(Reply.ok());
            assertThat(runner.read().error()).contains("killed");
        }
    }

    @Test
    void aScriptThatHasWrittenEndsOnlyWithTheServerEvenIfItsClientIsGone() {
        try (ServerProcess server = impatient()) {
            try (RespClient runner = server.connect()) {
                runner.send("EVAL", "redis.call('set', 'k', 1) " + ENDLESS, 0);
                runner.flush();
            }
            try (RespClient other = awaitBusy(server)) {
                assertThat(other.call("SCRIPT", "KILL").error()).startsWith("UNKILLABLE");
                other.send("SHUTDOWN", "NOSAVE");
                other.flush();
                assertThat(server.awaitExit().code()).isZero();
            }
        }
    }

    /** Closing the process sends the signal, and fails unless the server then exits cleanly. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "10"})
    void aSignalStopsTheServerWhateverTheThreshold(String thresholdMillis) {
        try (ServerProcess server = ServerProcess.cinnabar("--busy-reply-threshold", thresholdMillis);
                RespClient runner = server.connect()) {
            runner.send("EVAL", "redis.call('set', 'k', 1) redis.log(redis.LOG_WARNING, 'under way') " + ENDLESS, 0);
            runner.flush();
            await().until(() -> server.log().contains("under way"));
        }
    }

    private static ServerProcess impatient(String... more) {
        return ServerProcess.cinnabar(Stream.concat(
                        Stream.of("--busy-reply-threshold", "10", "--enable-debug-command", "yes"), Stream.of(more))
                .toArray(String[]::new));
    }

    /** A new connection on which the server has just answered BUSY. */
    private static RespClient awaitBusy(ServerProcess server) {
        try (RespClient probe = server.connect()) {
            await().pollInterval(Duration.ofMillis(5))
                    .until(() -> probe.call("PING").isError());
        }
        RespClient client = server.connect();
        assertThat(client.call("PING").error()).startsWith("BUSY Redis is busy running a script.");
        return client;
    }
}
