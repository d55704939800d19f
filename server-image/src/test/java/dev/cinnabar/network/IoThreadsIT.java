package dev.cinnabar.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Connections whose sockets belong to other threads than the data's. */
class IoThreadsIT {
    private static ServerProcess server;

    @BeforeAll
    static void start() {
        server = ServerProcess.cinnabar("--io-threads", "3");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void manyClientsEachGetTheirOwnBytesInOrder() throws Exception {
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<Future<?>> runs = new ArrayList<>();
            IntStream.range(0, 24).forEach(seed -> runs.add(threads.submit(() -> echo(seed))));
            for (Future<?> run : runs) {
                run.get();
            }
        }
    }

    @Test
    void readersThatStallHoldUpNobodyAndLoseNothing() {
        String value = "v".repeat(1 << 20);
        List<RespClient> stalled = Stream.generate(server::connect).limit(4).toList();
        try (var brisk = server.connect()) {
            brisk.call("SET", "large", value);
            for (RespClient client : stalled) {
                IntStream.range(0, 16).forEach(_ -> client.send("GET", "large"));
                client.send("INCR", "asked");
                client.flush();
            }
            await().until(() -> brisk.call("GET", "asked").equals(Reply.bulk("4")));
            assertThat(brisk.call("CLIENT", "LIST").text()).containsPattern("omem=\\d{7,}");
            for (RespClient client : stalled) {
                assertThat(Stream.generate(client::read).limit(16)).allMatch(Reply.bulk(value)::equals);
            }
        } finally {
            stalled.forEach(RespClient::close);
        }
    }

    @Test
    void aClientThatStopsSendingStillGetsItsReplies() throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            socket.getOutputStream().write("PING\r\n".repeat(50_000).getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(socket.getInputStream().readAllBytes())
                    .isEqualTo("+PONG\r\n".repeat(50_000).getBytes(UTF_8));
        }
    }

    @Test
    void clientsThatHangUpHaveTheirCommandsRunAndAreForgotten() {
        for (int i = 0; i < 200; i++) {
            try (var client = server.connect()) {
                client.sendRaw("INCR visits\r\n");
            }
        }
        try (var client = server.connect()) {
            await().until(() -> client.call("GET", "visits").equals(Reply.bulk("200")));
            await().until(() -> client.call("INFO", "clients").text().contains("connected_clients:1\r"));
        }
    }

    @Test
    void aNewClientCanKillAnEndlessScript() {
        try (var runner = server.connect();
                var early = server.connect()) {
            runner.call("CONFIG", "SET", "busy-reply-threshold", 10);
            runner.send("EVAL", "while true do end", 0);
            runner.flush();
            await().until(() -> early.call("GET", "k").isError());
            try (var late = server.connect()) {
                assertThat(late.call("SCRIPT", "KILL")).isEqualTo(Reply.ok());
            }
            assertThat(runner.read().error()).contains("Script killed");
        }
    }

    private static void echo(int seed) {
        Random random = new Random(seed);
        try (var client = server.connect()) {
            for (int round = 0; round < 10; round++) {
                List<byte[]> sent = new ArrayList<>();
                for (int i = random.nextInt(40); i >= 0; i--) {
                    byte[] bytes = new byte[random.nextInt(1 << random.nextInt(19))];
                    random.nextBytes(bytes);
                    client.send("ECHO", bytes);
                    sent.add(bytes);
                }
                sent.forEach(bytes -> assertThat(client.read().bytes()).isEqualTo(bytes));
            }
        }
    }
}
