package dev.cinnabar.operator.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A real redis-server on a free loopback port, started from a configuration file. */
final class OracleServer implements AutoCloseable {
    private final Path folder;
    private final int port;
    private Process process;

    OracleServer(Path folder, String configuration) throws IOException {
        this.folder = folder;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(folder.resolve("redis.conf"), configuration);
        start();
    }

    int port() {
        return port;
    }

    void start() throws IOException {
        process = new ProcessBuilder(
                        program("redis-server"),
                        "redis.conf",
                        "--bind",
                        "127.0.0.1",
                        "--port",
                        Integer.toString(port),
                        "--save",
                        "")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        await().pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> assertThat(folder.resolve("log")).content().contains("Ready to accept"));
    }

    void signal(String name) throws IOException {
        output("sh", "-c", "kill -" + name + " " + process.pid());
    }

    /** Runs one command with redis-cli and returns what it prints. */
    String call(String user, String password, String command) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                program("redis-cli"),
                "-p",
                Integer.toString(port),
                "--no-auth-warning",
                "--user",
                user,
                "--pass",
                password));
        arguments.addAll(List.of(command.split(" ", -1)));
        return output(arguments.toArray(String[]::new));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String program(String name) throws IOException {
        return Path.of(output("../scripts/oracles"), name).toString();
    }

    private static String output(String... command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }
}
