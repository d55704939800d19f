package dev.cinnabar.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the differential test cannot see: clocks, waiting, notifications and memory. */
class StreamIT {
    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar();

    @AutoClose
    private static final ServerProcess REDIS = ServerProcess.redis();

    @AutoClose
    private final RespClient client = CINNABAR.connect();

    @AutoClose
    private final RespClient other = CINNABAR.connect();

    @AutoClose
    private final RespClient redis = REDIS.connect();

    @BeforeEach
    void startEmpty() {
        agree("FLUSHALL");
    }

    @Test
    void generatedIdsFollowTheClockAndNeverGoBack() {
        long before = System.currentTimeMillis();
        String id = run("XADD s * f v").text();
        assertThat(Long.parseLong(id.substring(0, id.indexOf('-'))))
                .isBetween(before - 1000, System.currentTimeMillis() + 1000);

        run("XADD s 99999999999999-18446744073709551614 f v");
        assertThat(run("XADD s * f v").text()).isEqualTo("99999999999999-18446744073709551615");
        assertThat(run("XADD s * f v").text()).isEqualTo("100000000000000-0");
    }

    @Test
    void aWaitingReadGetsWhatIsAddedAfterItBegan() {
        run("XADD s 1 f old");
        block(other, "XREAD BLOCK 0 STREAMS missing s $ $", 1);
        run("XDEL s 1");
        run("MULTI");
        run("XADD s 2 f a");
        run("XADD s 3 f b");
        run("EXEC");
        assertThat(other.read()).isEqualTo(run("XREAD STREAMS s 1"));
    }

    @Test
    void plusReadsTheLastEntryThatIsLeft() {
        IntStream.rangeClosed(1, 3).forEach(id -> run("XADD s " + id + " f v"));
        run("XDEL s 3");
        assertThat(run("XREAD STREAMS s +")).isEqualTo(run("XREAD STREAMS s 1"));
    }

    @Test
    void aReadEndsEmptyAtItsTimeoutOrInATransaction() {
        run("XGROUP CREATE s g $ MKSTREAM");
        assertThat(run("XREAD BLOCK 1 STREAMS s $")).isEqualTo(Reply.Null.NULL_ARRAY);
        assertThat(run("XREADGROUP GROUP g c BLOCK 1 STREAMS s >")).isEqualTo(Reply.Null.NULL_ARRAY);
        run("MULTI");
        run("XREAD BLOCK 0 STREAMS s $");
        run("XREADGROUP GROUP g c BLOCK 0 STREAMS s >");
        assertThat(run("EXEC").elements()).containsExactly(Reply.Null.NULL_ARRAY, Reply.Null.NULL_ARRAY);
    }

    @ParameterizedTest
    @CsvSource({"XGROUP DESTROY s g, NOGROUP", "DEL s, NOGROUP", "FLUSHALL, NOGROUP", "SET s x, WRONGTYPE"})
    void consumersAreServedInTurnAndLearnWhenTheirGroupIsGone(String removal, String error) {
        run("XGROUP CREATE s g $ MKSTREAM");
        try (RespClient second = CINNABAR.connect()) {
            block(other, "XREADGROUP GROUP g first BLOCK 0 STREAMS s >", 1);
            block(second, "XREADGROUP GROUP g second BLOCK 0 STREAMS s >", 2);
            run("XADD s 1 f v");
            assertThat(other.read()).isEqualTo(run("XREAD STREAMS s 0"));
            run(removal);
            assertThat(second.read().error()).startsWith(error);
        }
    }

    @Test
    void notificationsAndWatchAreThoseOfRedis() {
        agree("CONFIG SET notify-keyspace-events Kt");
        try (RespClient redisListener = REDIS.connect()) {
            assertThat(other.call("SUBSCRIBE", "__keyspace@0__:s"))
                    .isEqualTo(redisListener.call("SUBSCRIBE", "__keyspace@0__:s"));
            """
            XGROUP CREATE s g $ MKSTREAM
            XADD s 1 f v
            XADD s MAXLEN 1 2 f v
            XREADGROUP GROUP g c STREAMS s >
            XCLAIM s g d 0 2
            XACK s g 2
            XGROUP CREATECONSUMER s g e
            XGROUP DELCONSUMER s g e
            XGROUP SETID s g 0
            XDEL s 9
            XDEL s 2
            XADD s 3 f v
            XTRIM s MAXLEN 1
            XTRIM s MAXLEN 0
            XSETID s 9
            XGROUP DESTROY s g""".lines().forEach(command ->
                    List.of("WATCH s", command, "MULTI", "PING", "EXEC").forEach(this::agree));
            agree("PUBLISH __keyspace@0__:s end");
            Reply expected;
            do {
                expected = redisListener.read();
                assertThat(other.read()).isEqualTo(expected);
            } while (!expected.texts().contains("end"));
        }
    }

    @Test
    void lagIsKnownWhenAllDeletionsLieBeforeTheFirstEntry() {
        IntStream.rangeClosed(1, 5).forEach(id -> agree("XADD s " + id + " f v"));
        agree("XGROUP CREATE s g 1");
        agree("XDEL s 3");
        assertThat(agree("XINFO GROUPS s").elements().getFirst().elements()).endsWith(Reply.Null.NULL_BULK);
        agree("XTRIM s MINID 4");
        assertThat(agree("XINFO GROUPS s").elements().getFirst().elements()).endsWith(new Reply.Int(2));
    }

    @Test
    void approximateTrimmingRemovesWhatRedisDoes() {
        Random random = new Random(1);
        long millis = 1;
        for (int i = 0; i < 2000; i++) {
            millis += random.nextInt(3) * (long) random.nextInt(500);
            String field = random.nextInt(5) == 0 ? "other" : "f";
            String text = "x".repeat(1 + random.nextInt(i % 400 < 200 ? 20 : 200));
            agree("XADD s " + millis + "-* " + field + " " + text + " n " + (random.nextLong() >> random.nextInt(64)));
        }
        for (int length = 2000; length >= 0; length -= 10) {
            agree("XTRIM s MAXLEN ~ " + length);
        }
    }

    @Test
    void aKeywordAsAGroupsNameHidesNoKey() {
        assertThat(run("COMMAND GETKEYS XREADGROUP GROUP streams streams COUNT 1 STREAMS a b > >")
                        .texts())
                .containsExactly("a", "b");
    }

    @Test
    void aStreamOfOneSmallEntryStaysSmall() {
        run("XADD s * field value");
        assertThat(run("MEMORY USAGE s").integer()).isLessThan(220);
    }

    @Test
    void pendingEntriesStayUnderTheMemoryCeilingAndNoDeliveryIsLost() {
        try (var small = ServerProcess.cinnabarUnchecked("--maxmemory-resident", "32mb");
                var limited = small.connect()) {
            for (int batch = 0; batch < 20; batch++) {
                IntStream.range(0, 1000).forEach(_ -> limited.send("XADD", "s", "1-*", "f", 1));
                IntStream.range(0, 1000).forEach(_ -> limited.read());
            }
            IntStream.range(0, 50).forEach(group -> limited.call("XGROUP", "CREATE", "s", group, 0));
            int batches = 0;
            Reply reply = Reply.ok();
            for (; batches < 50 * 50 && !reply.isError(); batches++) {
                reply = limited.call("XREADGROUP", "GROUP", batches / 50, "c", "COUNT", 400, "STREAMS", "s", ">");
            }
            assertThat(reply.error()).startsWith("OOM");
            int group = (batches - 1) / 50;
            long delivered = (batches - 1) % 50 * 400L;
            assertThat(limited.call("XPENDING", "s", group)
                            .elements()
                            .getFirst()
                            .integer())
                    .isEqualTo(delivered);

            assertThat(limited.call("XGROUP", "DESTROY", "s", 0).integer()).isOne();
            assertThat(limited.call("XREADGROUP", "GROUP", group, "c", "COUNT", 1, "STREAMS", "s", ">")
                            .toString())
                    .contains("\"1-" + delivered + "\"");
        }
    }

    private Reply run(String command) {
        return client.call((Object[]) command.split(" "));
    }

    private Reply agree(String command) {
        Reply actual = run(command);
        assertThat(actual).as(command).isEqualTo(redis.call((Object[]) command.split(" ")));
        return actual;
    }

    private void block(RespClient waiter, String command, int blockedClients) {
        waiter.send((Object[]) command.split(" "));
        waiter.flush();
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> run("INFO clients").text().contains("blocked_clients:" + blockedClients));
    }
}
