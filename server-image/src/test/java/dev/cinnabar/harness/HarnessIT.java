package dev.cinnabar.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cinnabar.harness.Reply.Aggregate;
import dev.cinnabar.harness.Reply.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Shows on Redis and Valkey that the harness reports what happened. */
class HarnessIT {
    @Test
    void repliesKeepTheirProtocolTypes() {
        try (var server = ServerProcess.valkey("--enable-debug-command", "yes");
                var client = server.connect()) {
            assertThat(client.call("GET", "missing")).isEqualTo(Reply.Null.NULL_BULK);
            assertThat(client.call("LPOP", "missing", 1)).isEqualTo(Reply.Null.NULL_ARRAY);
            client.call("HELLO", 3);
            assertThat(client.call("GET", "missing")).isEqualTo(Reply.Null.NULL_RESP3);
            assertThat(client.call("DEBUG", "PROTOCOL", "double")).isEqualTo(new Reply.Decimal("3.141"));
            assertThat(client.call("DEBUG", "PROTOCOL", "true")).isEqualTo(new Reply.Bool(true));
            assertThat(client.call("DEBUG", "PROTOCOL", "bignum")).isInstanceOf(Reply.BigNumber.class);
            assertThat(client.call("DEBUG", "PROTOCOL", "verbatim")).isInstanceOf(Reply.Verbatim.class);
            assertThat(client.call("DEBUG", "PROTOCOL", "attrib")).isInstanceOf(Reply.Attributed.class);
            client.call("HSET", "hash", "é", "");
            assertThat(client.call("HGETALL", "hash"))
                    .isEqualTo(new Aggregate(Shape.MAP, List.of(Reply.bulk("é"), Reply.bulk(""))));
        }
    }

    @Test
    void tellsAClosedConnectionFromAnOpenOne() {
        try (var server = ServerProcess.redis();
                var client = server.connect()) {
            client.send("PING");
            assertThat(client.wasClosedByServer()).isFalse();
            assertThat(client.read().text()).isEqualTo("PONG");
            client.sendRaw("*x\r\n");
            assertThat(client.read().error()).startsWith("ERR Protocol error");
            assertThat(client.wasClosedByServer()).isTrue();
        }
    }

    @Test
    void aRefusedStartGivesExitCodeAndOutput() {
        var exit = ServerProcess.redisFailing("--no-such-setting", "1");
        assertThat(exit.code()).isEqualTo(1);
        assertThat(exit.output()).contains("no-such-setting");
        assertThatThrownBy(ServerProcess::redisFailing).hasMessageContaining("should have refused");
    }

    @Test
    void anUncleanExitFailsTheTestWithTheLog() {
        var server = ServerProcess.redis();
        ProcessHandle.of(server.pid()).orElseThrow().destroyForcibly();
        assertThatThrownBy(server::close).hasMessageContainingAll("exited with 137", "Ready to accept");
    }
}
