package dev.cinnabar.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/**
 * A real server on a free loopback port, running in a temporary folder. Arguments are those of redis-server: an
 * optional configuration file, then {@code --name value} pairs.
 */
public final class ServerProcess implements AutoCloseable {
    private static final String CHECKED = "-ea -Dcinnabar.checked-memory=true -XX:TieredStopAtLevel=1";
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final List<String> LOOPBACK = List.of("--bind", "127.0.0.1");
    private static final List<String> ORACLE = List.of("--bind", "127.0.0.1", "--save", "");

    /** How a process ended, with its standard output and error together. */
    public record Exit(int code, String output) {}

    private final int port = freePort();
    private final Path directory;
    private final Path log;
    private final Process process;
    private final Thread reaper;

    /** Cinnabar with assertions and the checking allocator, so that {@link #close} also reports leaks. */
    public static ServerProcess cinnabar(String... arguments) {
        return new ServerProcess(launcher(), CHECKED, LOOPBACK, arguments).awaitReady();
    }

    /** As {@link #cinnabar}, with a heap as small as that of the smallest pod. */
    public static ServerProcess cinnabarWithSmallHeap(String... arguments) {
        return new ServerProcess(launcher(), CHECKED + " -Xmx36m", LOOPBACK, arguments).awaitReady();
    }

    /** Cinnabar as it ships, for tests with much data. */
    public static ServerProcess cinnabarUnchecked(String... arguments) {
        return new ServerProcess(launcher(), "", LOOPBACK, arguments).awaitReady();
    }

    /** As {@link #cinnabarUnchecked}, with a heap of so many mebibytes. */
    public static ServerProcess cinnabarWithHeap(int mebibytes, String... arguments) {
        return new ServerProcess(launcher(), "-Xmx" + mebibytes + "m", LOOPBACK, arguments).awaitReady();
    }

    /** As {@link #cinnabar}, but adds no {@code --bind}: for tests of where the server listens. */
    public static ServerProcess cinnabarWithOwnBind(String... arguments) {
        return new ServerProcess(launcher(), CHECKED, List.of(), arguments).awaitReady();
    }

    /** Runs Cinnabar with arguments that should stop it from starting. Fails the test if it serves instead. */
    public static Exit cinnabarFailing(String... arguments) {
        return new ServerProcess(launcher(), CHECKED, LOOPBACK, arguments).awaitRefusal();
    }

    public static ServerProcess valkey(String... arguments) {
        return oracle("valkey-server", arguments).awaitReady();
    }

    public static ServerProcess redis(String... arguments) {
        return oracle("redis-server", arguments).awaitReady();
    }

    public static Exit redisFailing(String... arguments) {
        return oracle("redis-server", arguments).awaitRefusal();
    }

    /** A port below the ephemeral range, where no outgoing connection can take it before the server binds it. */
    public static int freePort() {
        for (int attempt = 0; attempt < 100; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(11_000, 30_000);
            try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (BindException taken) {
                // Another process has it, so draw again.
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        throw new IllegalStateException("Found no free port");
    }

    private static Path launcher() {
        return Locations.distribution().resolve("bin/cinnabar-server");
    }

    private static ServerProcess oracle(String name, String[] arguments) {
        return new ServerProcess(Locations.oracles().resolve(name), "", ORACLE, arguments);
    }

    private ServerProcess(Path program, String javaOptions, List<String> defaults, String[] arguments) {
        var command = new ArrayList<>(List.of(arguments));
        int afterFile = arguments.length > 0 && !arguments[0].startsWith("--") ? 1 : 0;
        command.addAll(afterFile, defaults);
        command.addAll(afterFile, List.of("--port", Integer.toString(port)));
        command.addFirst(program.toString());
        try {
            directory = Files.createTempDirectory("cinnabar-test-");
            log = directory.resolve("output.log");
            var builder = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            builder.environment().put("CINNABAR_JAVA_OPTS", javaOptions);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    public int port() {
        return port;
    }

    public long pid() {
        return process.pid();
    }

    /** The server's working folder, which {@link #close} deletes. */
    public Path directory() {
        return directory;
    }

    /** All that the server has printed so far. */
    public String log() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public RespClient connect() {
        return new RespClient(port);
    }

    /** Waits for the server to end by itself, as after SHUTDOWN. */
    public Exit awaitExit() {
        waitUntil("exit", () -> !process.isAlive());
        return new Exit(process.exitValue(), log());
    }

    /** Sends SIGTERM, and fails the test with the server's log unless it exits with 0. */
    @Override
    public void close() {
        try {
            process.destroy();
            Exit exit = awaitExit();
            if (exit.code() != 0) {
                throw new AssertionError("The server exited with " + exit.code() + ":\n" + exit.output());
            }
        } finally {
            discard();
        }
    }

    private ServerProcess awaitReady() {
        try {
            if (!starts()) {
                throw new AssertionError("The server exited with " + process.exitValue() + " at its start:\n" + log());
            }
            return this;
        } catch (AssertionError failure) {
            discard();
            throw failure;
        }
    }

    private Exit awaitRefusal() {
        try {
            if (starts()) {
                throw new AssertionError("The server started, but should have refused to:\n" + log());
            }
            return awaitExit();
        } finally {
            discard();
        }
    }

    private boolean starts() {
        waitUntil("start", () -> !process.isAlive() || answers());
        return process.isAlive();
    }

    /** Any reply will do, NOAUTH too. A bare connect would not: a port can be open on a server that then gives up. */
    private boolean answers() {
        try (RespClient client = connect()) {
            client.call("PING");
            return true;
        } catch (UncheckedIOException notYet) {
            return false;
        }
    }

    private void waitUntil(String event, Callable<Boolean> condition) {
        try {
            await().atMost(PATIENCE).pollInterval(Duration.ofMillis(10)).until(condition);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("The server did not " + event + " within " + PATIENCE + ":\n" + log(), e);
        }
    }

    private void discard() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(reaper);
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
