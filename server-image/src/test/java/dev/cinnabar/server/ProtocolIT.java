package dev.cinnabar.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    @AutoClose
    private static final ServerProcess REDIS = ServerProcess.redis();

    static Stream<String> malformed() {
        return Stream.of(
                "*x\r\n",
                "*3000000000\r\n",
                "*01\r\n",
                "*1\r\n:1\r\n",
                "*1\r\n$-1\r\n",
                "*1\r\n$x\r\n",
                "*1\r\n$\r\n",
                "*1\r\n$536870913\r\n",
                "set \"a b\r\n",
                "set 'a'b c\r\n",
                "x".repeat(70_000),
                "*" + "1".repeat(70_000),
                "*1\r\n$" + "1".repeat(70_000));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("malformed")
    void aMalformedFrameGetsRedisErrorAndClosesOnlyItsConnection(String frame) {
        try (RespClient bystander = SERVER.connect();
                RespClient ours = SERVER.connect();
                RespClient theirs = REDIS.connect()) {
            for (RespClient client : List.of(ours, theirs)) {
                client.sendRaw("PING\r\n" + frame);
                assertThat(client.read().text()).isEqualTo("PONG");
            }
            assertThat(ours.read().error())
                    .startsWith("ERR Protocol error")
                    .isEqualTo(theirs.read().error());
            assertThat(ours.wasClosedByServer()).isTrue();
            assertThat(bystander.call("PING").text()).isEqualTo("PONG");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo plain\n",
                "\r\n*0\r\n*-1\r\n  ECHO \t spaced  \r\n",
                "echo \"a\\x41\\n\\\"\\xZ\"\r\n",
                "echo 'it\\'s \\n'\r\n",
                "echo \"\"\r\n",
                "echo a\"b c\"\r\n"
            })
    void inlineCommandsAreReadAsRedisReadsThem(String line) {
        try (RespClient ours = SERVER.connect();
                RespClient theirs = REDIS.connect()) {
            ours.sendRaw(line);
            theirs.sendRaw(line);
            assertThat(ours.read().octets()).isEqualTo(theirs.read().octets());
        }
    }

    @Test
    void anAnnouncedLengthAllocatesNothing() {
        try (RespClient observer = SERVER.connect();
                RespClient bulk = SERVER.connect();
                RespClient array = SERVER.connect()) {
            long before = InfoFields.number(observer, "used_memory");
            bulk.sendRaw("*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$536870912\r\nabc");
            array.sendRaw("*2000000000\r\n$3\r\nDEL\r\n");
            await().until(
                            () -> observer.call("CLIENT", "LIST").text(),
                            list -> list.contains("qbuf=35 ") && list.contains("qbuf=22 "));

            assertThat(InfoFields.number(observer, "used_memory") - before).isLessThan(64 * 1024);
        }
    }

    @Test
    void aClientThatHasNotLoggedInIsHeldToSmallFrames() {
        try (ServerProcess server = ServerProcess.cinnabar("--requirepass", "secret");
                RespClient many = server.connect();
                RespClient large = server.connect();
                RespClient eager = server.connect()) {
            many.sendRaw("*11\r\n");
            large.sendRaw("*1\r\n$16385\r\n");
            eager.send("AUTH", "secret");
            eager.send("SET", "key", "v".repeat(20_000));

            assertThat(many.read().error()).isEqualTo("ERR Protocol error: unauthenticated multibulk length");
            assertThat(large.read().error()).isEqualTo("ERR Protocol error: unauthenticated bulk length");
            assertThat(List.of(eager.read(), eager.read())).containsOnly(Reply.ok());
        }
    }

    @Test
    void aClientThatShutsItsSideDownStillGetsEveryReply() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), SERVER.port())) {
            socket.getOutputStream().write("PING\r\n".repeat(1000).getBytes(UTF_8));
            socket.shutdownOutput();

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .isEqualTo("+PONG\r\n".repeat(1000));
        }
    }

    @Test
    void commandsInTheBodyOfAnHttpRequestNeverRun() {
        try (RespClient browser = SERVER.connect();
                RespClient client = SERVER.connect()) {
            browser.sendRaw("POST / HTTP/1.1\r\nHost: localhost\r\n\r\nSET planted 1\r\n");

            assertThat(browser.wasClosedByServer()).isTrue();
            assertThat(client.call("EXISTS", "planted").integer()).isZero();
        }
    }

    @Test
    void aDeepPipelineThatIsReadLateComesBackInOrder() {
        try (ServerProcess server = ServerProcess.cinnabarUnchecked();
                RespClient client = server.connect()) {
            String padding = "x".repeat(200);
            IntStream.range(0, 100_000).forEach(i -> client.send("ECHO", padding + i));

            assertThat(IntStream.range(0, 100_000)
                            .filter(i -> !client.read().text().equals(padding + i)))
                    .isEmpty();
        }
    }

    @Test
    void aValueOf512MegabytesComesBackWholeAndCannotGrow() {
        byte[] piece = new byte[1 << 20];
        new Random(1).nextBytes(piece);
        try (ServerProcess server = ServerProcess.cinnabarUnchecked();
                RespClient client = server.connect()) {
            client.sendRaw("*3\r\n$3\r\nSET\r\n$3\r\nbig\r\n$536870912\r\n");
            IntStream.range(0, 512).forEach(_ -> client.sendRaw(piece));
            client.sendRaw("\r\n");
            assertThat(client.read()).isEqualTo(Reply.ok());
            assertThat(client.call("APPEND", "big", "x").error()).contains("exceeds maximum allowed size");

            client.send("GET", "big");
            assertThat(client.readRaw(12)).asString(UTF_8).isEqualTo("$536870912\r\n");
            assertThat(IntStream.range(0, 512).filter(_ -> !Arrays.equals(client.readRaw(piece.length), piece)))
                    .isEmpty();
        }
    }
}
