package dev.cinnabar.maxmemory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Single commands, transactions and pipelines that want much of the memory at once. */
class CeilingIT {
    private static final int CEILING = 16 << 20;

    @AutoClose
    private final ServerProcess server = ServerProcess.cinnabarUnchecked(
            "--maxmemory-resident", "" + CEILING, "--maxmemory-policy", "allkeys-lru", "--enable-debug-command", "yes");

    @AutoClose
    private final RespClient client = server.connect();

    @Test
    void msetStoresAllOrNothing() {
        client.call("CONFIG", "SET", "maxmemory-policy", "noeviction");
        // Each value takes an eighth more in whole pages than in the request.
        List<Object> request = new ArrayList<>(List.of("MSET"));
        IntStream.range(0, 120).forEach(i -> request.addAll(List.of("pair" + i, new byte[32 * 1024 + 1])));
        boolean refused = false;
        for (int others = 280; !refused; others += 6) {
            client.call("FLUSHALL");
            fill(others);
            refused = client.call(request.toArray()).isError();

            assertThat(client.call("DBSIZE").integer()).isEqualTo(refused ? others : others + 120);
        }
    }

    @Test
    void nothingIsEvictedForACopyThatCannotFitBesideItsOriginal() {
        client.call("SETRANGE", "large", 9 << 20, "x");
        fill(100);

        assertThat(client.call("GET", "large").error()).startsWith("OOM");
        assertThat(client.call("COPY", "large", "copy").error()).startsWith("OOM");
        assertThat(client.call("DBSIZE").integer()).isEqualTo(101);
    }

    @Test
    void maxmemoryClientsClosesADeafReaderBeforeItsRepliesEvictTheData() {
        client.call("CONFIG", "SET", "maxmemory", "12mb", "maxmemory-clients", "2mb");
        fill(400);
        try (RespClient deaf = server.connect()) {
            deaf.sendRaw("GET key0\r\n".repeat(3000));

            await().until(() -> InfoFields.number(client, "evicted_clients") == 1);
        }
        assertThat(client.call("DBSIZE").integer()).isEqualTo(400);
    }

    @Test
    void aTransactionOfSmallValuesStopsAtTheCeiling() {
        client.call("CONFIG", "SET", "maxmemory-policy", "noeviction");
        client.call("MULTI");
        IntStream.range(0, 800).forEach(i -> client.send("SETBIT", "day" + i, 250_000, 1));
        IntStream.range(0, 800).forEach(_ -> client.read());
        List<Reply> replies = client.call("EXEC").elements();

        assertThat(InfoFields.number(client, "allocator_resident")).isLessThanOrEqualTo(CEILING);
        assertThat(replies.getLast().error()).startsWith("OOM");
        assertThat(client.call("DBSIZE").integer())
                .isEqualTo(replies.stream().filter(reply -> !reply.isError()).count());
    }

    @Test
    void aMessageToManySubscribersReachesAllWithinTheCeiling() {
        fill(650);
        List<RespClient> subscribers =
                Stream.generate(server::connect).limit(300).toList();
        try {
            subscribers.forEach(subscriber -> subscriber.call("SUBSCRIBE", "news"));
            for (int bytes : new int[] {30_000, 40_000}) {
                client.call("MULTI");
                client.call("PUBLISH", "news", new byte[bytes]);
                client.call("INFO", "memory");
                String info = client.call("EXEC").elements().getLast().text();

                assertThat(Long.parseLong(info.replaceFirst("(?s).*allocator_resident:(\\d+).*", "$1")))
                        .isLessThanOrEqualTo(CEILING);
                subscribers.forEach(subscriber -> assertThat(
                                subscriber.read().elements().getLast().bytes())
                        .hasSize(bytes));
            }
        } finally {
            subscribers.forEach(RespClient::close);
        }
    }

    @Test
    void requestsThatArriveTogetherCostNeitherKeysNorConnections() {
        fill(400);
        List<RespClient> writers = Stream.generate(server::connect).limit(600).toList();
        try {
            writers.forEach(writer -> writer.call("PING"));
            client.send("DEBUG", "SLEEP", 1);
            client.flush();
            for (RespClient writer : writers) {
                writer.send("SET", "key0", new byte[20_000]);
                writer.flush();
            }

            assertThat(writers.stream().map(RespClient::read)).containsOnly(Reply.ok());
            assertThat(client.read()).isEqualTo(Reply.ok());
            assertThat(client.call("DBSIZE").integer()).isEqualTo(400);
        } finally {
            writers.forEach(RespClient::close);
        }
    }

    @Test
    void aRequestOfTooManyArgumentsIsRefusedAtItsHeader() {
        try (RespClient writer = server.connect()) {
            writer.sendRaw("*700000\r\n$5\r\nRPUSH\r\n");

            assertThat(writer.read().error()).contains("700000 arguments cannot fit in 'maxmemory-resident'");
        }
    }

    @Test
    void aSlowReaderOfADeepPipelineGetsEveryReplyFromAFullCache() {
        client.call("CONFIG", "SET", "maxmemory-resident", "64mb");
        fill(3300);
        try (RespClient slow = server.connect()) {
            slow.sendRaw("GET key3299\r\n".repeat(700) + "SET done yes\r\n");
            await().until(() -> client.call("EXISTS", "done").integer() == 1);

            assertThat(IntStream.range(0, 700).mapToObj(_ -> slow.read())).noneMatch(Reply::isError);
        }
    }

    private void fill(int keys) {
        IntStream.range(0, keys)
                .forEach(i -> assertThat(client.call("SET", "key" + i, new byte[20_000]))
                        .isEqualTo(Reply.ok()));
    }
}
