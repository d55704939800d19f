package dev.cinnabar.zsets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the differential test cannot see. */
class SortedSetsIT {
    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar("--maxmemory-resident", "64mb");

    @AutoClose
    private static final ServerProcess VALKEY = ServerProcess.valkey();

    @AutoClose
    private final RespClient client = CINNABAR.connect();

    @BeforeEach
    void startEmpty() {
        client.call("FLUSHALL");
    }

    @Test
    void waitersAreServedInArrivalOrderInTheirOwnShapes() {
        try (RespClient first = block(1, "BZPOPMAX other z 0");
                RespClient second = block(2, "BZMPOP 0 1 z MIN COUNT 2");
                RespClient third = block(3, "BZPOPMIN z 0")) {
            call(client, "ZADD z 1 a 2.5 b 3 c");
            assertThat(first.read().texts()).containsExactly("z", "c", "3");
            assertThat(second.read().elements().getLast().elements())
                    .map(Reply::texts)
                    .containsExactly(List.of("a", "1"), List.of("b", "2.5"));
            call(client, "SADD plain d");
            call(client, "ZUNIONSTORE z 1 plain");
            assertThat(third.read().texts()).containsExactly("z", "d", "1");
            assertThat(call(client, "EXISTS z").integer()).isZero();
        }
    }

    @Test
    void aWaitEndsAtItsTimeoutAndNeverBeginsInATransaction() {
        assertThat(call(client, "BZPOPMIN z 0.01").isNull()).isTrue();
        Stream.of("MULTI", "BZPOPMAX z 0", "BZMPOP 0 1 z MIN").forEach(line -> call(client, line));
        assertThat(call(client, "EXEC").elements()).hasSize(2).allMatch(Reply::isNull);
    }

    @Test
    void eventsAreThoseOfValkey() {
        assertThat(events(CINNABAR)).hasSizeGreaterThan(20).isEqualTo(events(VALKEY));
    }

    @Test
    void scoresOfEveryMagnitudePrintAsOnValkey() {
        SplittableRandom random = new SplittableRandom(1);
        Object[] add = add("printed", 5000, i -> {
            double any = Double.longBitsToDouble(random.nextLong(0x7FF0000000000000L));
            return List.of(i % 2 == 0 ? any : Math.scalb(random.nextDouble(-1, 1), random.nextInt(-40, 90)), i);
        });
        try (RespClient valkey = VALKEY.connect()) {
            client.call(add);
            valkey.call(add);
            assertThat(call(client, "ZRANGE printed 0 -1 WITHSCORES").texts())
                    .hasSize(10_000)
                    .isEqualTo(call(valkey, "ZRANGE printed 0 -1 WITHSCORES").texts());
        }
    }

    @Test
    void aLargeSetIsScannedInPagesAndSampledFairly() {
        client.call(add("z", 200, i -> List.of(i, "m" + i)));
        Reply page = call(client, "ZSCAN z 0 NOSCORES COUNT 10");
        assertThat(page.elements().getFirst().text()).isNotEqualTo("0");
        assertThat(page.elements().getLast().texts()).hasSizeBetween(10, 40).allMatch(name -> name.startsWith("m"));
        assertThat(new HashSet<>(call(client, "ZRANDMEMBER z -10000").texts())).hasSize(200);
        var drawn = new HashSet<String>();
        IntStream.range(0, 200)
                .forEach(_ -> drawn.addAll(call(client, "ZRANDMEMBER z 50").texts()));
        assertThat(drawn).hasSize(200);
    }

    @Test
    void aNegativeOffsetFindsNothing() {
        client.call(add("z", 200, i -> List.of(i, i)));
        assertThat(call(client, "ZRANGE z 0 99 BYSCORE LIMIT -1 5").elements()).isEmpty();
        assertThat(call(client, "ZREVRANGEBYSCORE z 99 0 LIMIT -1 5").elements())
                .isEmpty();
    }

    @Test
    void aCommandTakesThousandsOfInputs() {
        call(client, "ZADD z 1 a 2 b");
        String inputs = "5000 " + String.join(" ", Collections.nCopies(5000, "z"));
        assertThat(call(client, "ZINTER " + inputs + " WITHSCORES").texts()).containsExactly("a", "5000", "b", "10000");
        assertThat(call(client, "ZUNIONSTORE z " + inputs).integer()).isEqualTo(2);
        assertThat(call(client, "ZSCORE z b").text()).isEqualTo("10000");
    }

    @Test
    void whatDoesNotFitInMemoryIsRefusedAndNothingIsLost() {
        String large = "l".repeat(256 * 1024);
        for (int i = 0; i < 150; i++) {
            assertThat(client.call("ZADD", "full", i, i + large).integer()).isEqualTo(1);
        }
        call(client, "SET kept text");
        for (String line : List.of(
                "ZUNIONSTORE kept 1 full",
                "ZRANGESTORE kept full 0 -1",
                "ZPOPMIN full 300",
                "ZRANDMEMBER full -1000")) {
            assertThat(call(client, line).error()).as(line).startsWith("OOM");
        }
        assertThat(call(client, "GET kept").text()).isEqualTo("text");
        assertThat(call(client, "ZCARD full").integer()).isEqualTo(150);
        assertThat(call(client, "ZRANDMEMBER full -9223372036854775807").error())
                .contains("out of range");
    }

    @Test
    void onlyTheLastDestinationOfGeoradiusIsAKey() {
        assertThat(call(client, "COMMAND GETKEYS GEORADIUS g 1 2 3 km STORE a STOREDIST b")
                        .texts())
                .containsExactly("g", "b");
    }

    private static List<String> events(ServerProcess server) {
        try (RespClient writer = server.connect();
                RespClient listener = server.connect()) {
            call(writer, "CONFIG SET notify-keyspace-events Kgz");
            call(listener, "PSUBSCRIBE *");
            """
            ZADD a 1 a 2 b 3 c 4 d 5 e 6 f 7 g 8 h
            ZADD a 1 a
            ZADD none XX 1 a
            ZADD a INCR 1 h
            ZINCRBY a 0 h
            ZREM a none
            ZUNIONSTORE b 1 a
            ZINTERSTORE b 2 a b
            ZDIFFSTORE c 1 a
            ZDIFFSTORE c 2 a b
            ZDIFFSTORE c 2 a b
            ZRANGESTORE c a 0 0
            ZREM c a
            ZPOPMIN a
            ZPOPMAX a 0
            BZPOPMAX a 0
            ZMPOP 1 b MAX COUNT 99
            ZREMRANGEBYRANK a 0 0
            ZREMRANGEBYSCORE a 0 1
            ZREMRANGEBYSCORE a 3 4
            ZREMRANGEBYLEX a - +
            GEOADD g 1 2 p
            GEORADIUS g 1 2 3 km STORE h
            GEOSEARCHSTORE h g FROMMEMBER p BYRADIUS 1 m
            GEOSEARCHSTORE h g FROMLONLAT 9 9 BYRADIUS 1 m
            PUBLISH end end""".lines().forEach(line -> assertThat(call(writer, line).isError()).isFalse());
            var events = new ArrayList<String>();
            do {
                events.add(String.join(" ", listener.read().texts()));
            } while (!events.getLast().endsWith("end end"));
            return events;
        }
    }

    private static Object[] add(String key, int members, IntFunction<List<Object>> pair) {
        return Stream.concat(
                        Stream.of("ZADD", key),
                        IntStream.range(0, members).mapToObj(pair).flatMap(List::stream))
                .map(Object::toString)
                .toArray();
    }

    private RespClient block(int blockedClients, String line) {
        RespClient waiter = CINNABAR.connect();
        waiter.send((Object[]) line.split(" "));
        waiter.flush();
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> call(client, "INFO clients").text().contains("blocked_clients:" + blockedClients));
        return waiter;
    }

    private static Reply call(RespClient connection, String line) {
        return connection.call((Object[]) line.split(" "));
    }
}
