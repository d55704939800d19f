package dev.cinnabar.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Huge counts and pathological globs, on a server with no limit set. It must live on with its data. */
class BadInputIT {
    private static final String LONG_NAME = "a".repeat(8000);
    private static final String COSTLY = "*" + "a".repeat(4000) + "b";
    private static final String REFUSAL = "ERR pattern is too costly to match";

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    @AutoClose
    private final RespClient client = SERVER.connect();

    @BeforeEach
    void fill() {
        Stream.of(
                        "FLUSHALL",
                        "SET kept value",
                        "RPUSH list a b",
                        "SADD set a b",
                        "HSET hash a 1 b 2",
                        "ZADD zset 1 a 2 b",
                        "GEOADD geo 1 1 a 1.1 1.1 b",
                        "XADD stream 1-1 a 1",
                        "XADD stream 2-1 b 2",
                        "XGROUP CREATE stream group 0")
                .forEach(command ->
                        assertThat(call(command).isError()).as(command).isFalse());
    }

    @AfterEach
    void theServerLivesOn() {
        try (RespClient other = SERVER.connect()) {
            assertThat(other.call("GET", "kept").text()).isEqualTo("value");
        }
        assertThat(SERVER.log()).doesNotContain("Internal error");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SRANDMEMBER set -N",
                "HRANDFIELD hash -N",
                "HRANDFIELD hash -N WITHVALUES",
                "ZRANDMEMBER zset -N",
                "ZRANDMEMBER zset -N WITHSCORES",
                "SETRANGE kept N x",
                "SETBIT kept N0 1",
                "BITFIELD kept SET u8 #N 1",
                "LMPOP N list LEFT",
                "ZMPOP N zset MIN",
                "SINTERCARD N set",
                "ZUNION N zset",
                "EVAL return N",
                "HEXPIRE hash 1 FIELDS N a",
                "BF.RESERVE filter 0.001 N",
                "EVAL return(('x'):rep(N)) 0"
            })
    void aCountThatCannotBeMetIsAnError(String command) {
        for (long count : new long[] {Integer.MAX_VALUE, 1L << 40, Long.MAX_VALUE}) {
            assertThat(call(command.replaceAll("(?<![A-Z])N(?![A-Z])", Long.toString(count)))
                            .isError())
                    .as("with %d", count)
                    .isTrue();
        }
    }

    /** The reply is as for a count of 100, which is already more than there is. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "LPOP list %d",
                "RPOP list %d",
                "LMPOP 1 list LEFT COUNT %d",
                "LRANGE list 0 %d",
                "LREM list -%d a",
                "LPOS list a COUNT %d",
                "SPOP set %d",
                "SRANDMEMBER set %d",
                "HRANDFIELD hash %d",
                "ZRANDMEMBER zset %d",
                "ZPOPMIN zset %d",
                "ZMPOP 1 zset MAX COUNT %d",
                "ZRANGE zset 0 9 BYSCORE LIMIT 0 %d",
                "SCAN 0 MATCH kept COUNT %d",
                "SSCAN set 0 COUNT %d",
                "HSCAN hash 0 COUNT %d",
                "ZSCAN zset 0 COUNT %d",
                "SORT list ALPHA LIMIT 0 %d",
                "GETRANGE kept 0 %d",
                "GEOSEARCH geo FROMMEMBER a BYRADIUS 99 km COUNT %d",
                "XRANGE stream - + COUNT %d",
                "XREVRANGE stream + - COUNT %d",
                "XREAD COUNT %d STREAMS stream 0",
                "XREADGROUP GROUP group me COUNT %d STREAMS stream >",
                "XPENDING stream group - + %d"
            })
    void aCountBeyondTheDataGivesWhatThereIs(String command) {
        Reply expected = call(command.replace("%d", "100"));
        assertThat(expected.isError()).isFalse();
        for (long count : new long[] {Integer.MAX_VALUE, 1L << 32, Long.MAX_VALUE}) {
            fill();
            assertThat(call(command.replace("%d", Long.toString(count))))
                    .as("with %d", count)
                    .isEqualTo(expected);
        }
    }

    /** The checking allocator copies a block whenever it grows, which is too slow at this size. */
    @Test
    void unreadRepliesPastOneGibibyteCloseTheClient() {
        try (ServerProcess server = ServerProcess.cinnabarUnchecked();
                RespClient other = server.connect()) {
            String value = "a".repeat(1 << 20);
            other.call("SET", "wide", value);
            for (String requests : List.of("MGET" + " wide".repeat(2000) + "\r\n", "GET wide\r\n".repeat(2000))) {
                try (RespClient greedy = server.connect()) {
                    long id = greedy.call("CLIENT", "ID").integer();
                    greedy.sendRaw(requests);
                    await().atMost(Duration.ofSeconds(60))
                            .until(() -> other.call("CLIENT", "LIST", "ID", id)
                                    .text()
                                    .isEmpty());
                }
            }
            assertThat(InfoFields.number(other, "client_output_buffer_limit_disconnections"))
                    .isEqualTo(2);
            assertThat(other.call("GET", "wide").text()).isEqualTo(value);
        }
    }

    @Test
    void aLongPatternAgainstALongNameIsAnError() {
        client.call("SET", LONG_NAME, 1);
        client.call("SADD", "set", LONG_NAME);
        client.call("HSET", "hash", LONG_NAME, 1);
        client.call("ZADD", "zset", 1, LONG_NAME);
        for (String pattern : List.of(COSTLY, "*" + "?".repeat(4000) + "b", "*[" + "b".repeat(4000) + "]")) {
            assertThat(client.call("KEYS", pattern).error()).isEqualTo(REFUSAL);
        }
        assertThat(client.call("SCAN", 0, "COUNT", 100, "MATCH", COSTLY).error())
                .isEqualTo(REFUSAL);
        Map.of("SSCAN", "set", "HSCAN", "hash", "ZSCAN", "zset")
                .forEach((scan, key) -> assertThat(
                                client.call(scan, key, 0, "MATCH", COSTLY).error())
                        .isEqualTo(REFUSAL));
        assertThat(client.call("KEYS", "a*".repeat(1000) + "b").elements()).isEmpty();
        assertThat(client.call("KEYS", LONG_NAME).elements()).hasSize(1);
    }

    @Test
    void aCostlySubscriptionClosesItsOwnerAlone() {
        try (RespClient costly = SERVER.connect();
                RespClient modest = SERVER.connect()) {
            costly.call("PSUBSCRIBE", COSTLY);
            modest.call("PSUBSCRIBE", "a*");
            assertThat(client.call("PUBLISH", LONG_NAME, "news").integer()).isOne();
            assertThat(modest.read().texts()).endsWith("news");
            assertThat(costly.wasClosedByServer()).isTrue();
        }
    }

    @Test
    void aCostlyAclPatternGrantsNothing() {
        assertThat(client.call("ACL", "SETUSER", "narrow", "on", "nopass", "+get", "~*" + "a".repeat(500) + "b"))
                .isEqualTo(Reply.ok());
        assertThat(call("AUTH narrow any")).isEqualTo(Reply.ok());
        assertThat(client.call("GET", LONG_NAME).error()).startsWith("NOPERM");
    }

    private Reply call(String command) {
        return client.call((Object[]) command.split(" "));
    }
}
