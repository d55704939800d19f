package dev.cinnabar.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Locations;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartIT {
    @TempDir
    Path folder;

    @Test
    void debiansStockFileLoadsWithWindowsLineEndsAndAByteOrderMark() throws IOException {
        String stock = Files.readString(Locations.oracles().resolve("redis.conf")) + "\nMaxMemory 7MB\n";
        Path file = Files.writeString(folder.resolve("redis.conf"), "\uFEFF" + stock.replace("\n", "\r\n"));

        try (ServerProcess server = ServerProcess.cinnabar(
                        file.toString(),
                        "--dir",
                        folder.toString(),
                        "--logfile",
                        "server.log",
                        "--pidfile",
                        "server.pid");
                RespClient client = server.connect()) {
            assertThat(client.call("CONFIG", "GET", "maxmemory").texts()).containsExactly("maxmemory", "7340032");
            await().untilAsserted(() ->
                    assertThat(folder.resolve("server.log")).content().contains("Ready to accept"));
            assertThat(folder.resolve("server.pid")).hasContent("" + server.pid());
        }
        assertThat(folder.resolve("server.pid")).doesNotExist();
    }

    @Test
    void aBadLineStopsTheStartAndNamesFileLineAndCause() throws IOException {
        Path file = Files.writeString(folder.resolve("redis.conf"), "# comment\nmaxmemory-policy sometimes\n");

        ServerProcess.Exit exit = ServerProcess.cinnabarFailing(file.toString());

        assertThat(exit.code()).isEqualTo(1);
        assertThat(exit.output())
                .containsPattern("redis.conf\\D+2\\b")
                .contains("maxmemory-policy", "allkeys-lru")
                .hasLineCount(1);
    }

    @Test
    void aPortThatIsTakenStopsTheStart() {
        try (ServerProcess first = ServerProcess.cinnabar()) {
            ServerProcess.Exit exit = ServerProcess.cinnabarFailing("--port", "" + first.port());

            assertThat(exit.code()).isEqualTo(1);
            assertThat(exit.output()).contains("cannot listen on 127.0.0.1 port " + first.port(), "in use");
        }
    }

    @Test
    void shutdownEndsTheProcessCleanlyButNeverPretendsToSave() {
        try (ServerProcess server = ServerProcess.cinnabar();
                RespClient client = server.connect()) {
            assertThat(client.call("SHUTDOWN", "SAVE").error()).contains("no persistence");
            client.send("SHUTDOWN", "NOSAVE");
            client.send("PING");

            assertThat(client.wasClosedByServer()).isTrue();
            assertThat(server.awaitExit().code()).isZero();
        }
    }

    /** The namespace has no uplink. Its one other address stands for the outside. */
    @Test
    void withNoPasswordAndNoBindOnlyLoopbackIsServed() throws Exception {
        String output = run(
                "unshare",
                "--net",
                "--map-root-user",
                "sh",
                "-ec",
                """
                ip link set lo up
                ip address add 192.0.2.1/32 dev lo
                "$0" --http-port 9121 >/dev/null &
                trap "kill $!" EXIT
                for _ in $(seq 600); do "$1" ping >/dev/null 2>&1 && break; sleep 0.1; done
                "$1" -h 127.0.0.1 echo inside
                "$1" -h 192.0.2.1 echo outside || true
                "$1" config set requirepass secret
                REDISCLI_AUTH=secret "$1" -h 192.0.2.1 echo with-password
                """,
                launcher(Locations.distribution()),
                Locations.oracles().resolve("redis-cli").toString());

        assertThat(output)
                .containsSubsequence("inside", "DENIED", "protected mode", "with-password")
                .doesNotContain("outside");
    }

    @ParameterizedTest
    @ValueSource(strings = {"epoll", "nio"})
    void theArchiveRunsWhereverItIsUnpackedOnEitherTransport(String transport) throws Exception {
        Path target = Files.createDirectory(folder.resolve("with space"));
        try (Stream<Path> built = Files.list(Locations.distribution().getParent())) {
            Path archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            run("tar", "xzf", archive.toString(), "-C", target.toString());
        }
        try (Stream<Path> unpacked = Files.list(target)) {
            Files.createSymbolicLink(
                    folder.resolve("link"),
                    Path.of(launcher(unpacked.findFirst().orElseThrow())));
        }
        int port = ServerProcess.freePort();
        Path socket = folder.resolve("socket");
        ProcessBuilder builder = new ProcessBuilder(
                        folder.resolve("link").toString(),
                        "--bind",
                        "127.0.0.1",
                        "--port",
                        "" + port,
                        "--unixsocket",
                        socket.toString())
                .directory(folder.getRoot().toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("CINNABAR_JAVA_OPTS", "-Dio.netty.transport.noNative=" + transport.equals("nio"));
        Process process = builder.start();
        try {
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> Files.readString(folder.resolve("log")).contains("Ready to accept"));
            byte[] value = new byte[20 << 20];
            new Random(1).nextBytes(value);
            try (RespClient client = new RespClient(port);
                    SocketChannel unix = SocketChannel.open(StandardProtocolFamily.UNIX)) {
                assertThat(InfoFields.text(client, "multiplexing_api")).isEqualTo(transport);
                assertThat(Arrays.equals(client.call("ECHO", value).bytes(), value))
                        .isTrue();
                unix.connect(UnixDomainSocketAddress.of(socket));
                unix.write(ByteBuffer.wrap("PING\r\n".getBytes(UTF_8)));
                ByteBuffer reply = ByteBuffer.allocate(7);
                unix.read(reply);
                assertThat(reply.array()).asString(UTF_8).isEqualTo("+PONG\r\n");
            }
        } finally {
            process.destroy();
        }
        assertThat(process.waitFor()).isZero();
        assertThat(socket).doesNotExist();
    }

    private static String launcher(Path distribution) {
        return distribution.resolve("bin/cinnabar-server").toString();
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
