package dev.cinnabar.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.bench.Workloads.Dataset;
import dev.cinnabar.bench.Workloads.Fill;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A contender's process, pinned to one CPU and listening on loopback. */
final class Server implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int FILL_CONNECTIONS = 4;
    private static final int FILL_DEPTH = 64;

    final Contender contender;
    final int port;
    private final Path directory = Files.createTempDirectory("cinnabar-bench-");
    private final Path log = directory.resolve("output.log");
    private final Process process;
    private final Socket control;
    private final BufferedReader replies;

    Server(Contender contender, int cpu) throws IOException, InterruptedException {
        this.contender = contender;
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        var command = new ArrayList<>(List.of("taskset", "-c", Integer.toString(cpu)));
        command.addAll(contender.command());
        command.addAll(List.of("--bind", "127.0.0.1", "--port", Integer.toString(port)));
        process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        control = awaitConnection();
        control.setSoTimeout((int) PATIENCE.toMillis());
        replies = new BufferedReader(new InputStreamReader(control.getInputStream(), ISO_8859_1));
    }

    /** Writes a dataset to the empty server, and makes sure that all its keys are there. */
    void fill(Dataset dataset) throws IOException {
        fillPartly(dataset, Integer.MAX_VALUE);
        String keys = call("DBSIZE");
        if (!keys.equals(Integer.toString(dataset.keys()))) {
            throw new BenchmarkFailure("%s holds %s keys, not %d".formatted(contender.title, keys, dataset.keys()));
        }
    }

    void fillPartly(Dataset dataset, int mostTimes) throws IOException {
        for (Fill fill : dataset.fills()) {
            try (var load = new Load(port, fill.request(), FILL_CONNECTIONS, FILL_DEPTH)) {
                load.sendInOrder(Math.min(fill.times(), mostTimes));
            }
        }
    }

    long cpuNanos() {
        return Machine.cpuNanos(process.pid());
    }

    long residentBytes() throws IOException {
        return Machine.residentBytes(process.pid());
    }

    String info(String section, String field) throws IOException {
        return call("INFO " + section)
                .lines()
                .filter(line -> line.startsWith(field + ":"))
                .map(line -> line.substring(field.length() + 1))
                .findFirst()
                .orElseThrow(() -> new BenchmarkFailure(contender.title + " has no INFO field " + field));
    }

    /** Runs an inline command whose reply is a status, integer or string. */
    String call(String command) throws IOException {
        control.getOutputStream().write((command + "\r\n").getBytes(ISO_8859_1));
        String line = replies.readLine();
        if (line == null || line.startsWith("-")) {
            throw new BenchmarkFailure("%s answered %s with %s".formatted(contender.title, command, line));
        }
        if (!line.startsWith("$")) {
            return line.substring(1);
        }
        var text = new StringBuilder();
        for (int left = Integer.parseInt(line.substring(1)) + 2; left > 0; left--) {
            text.append((char) replies.read());
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        control.close();
        if (!process.isAlive()) {
            System.err.println(contender.title + " ended early:\n" + Files.readString(log));
        }
        discard();
    }

    private Socket awaitConnection() throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        while (process.isAlive() && System.nanoTime() - startNanos < PATIENCE.toNanos()) {
            try {
                return new Socket(InetAddress.getLoopbackAddress(), port);
            } catch (ConnectException notYet) {
                Thread.sleep(20);
            }
        }
        String output = Files.readString(log);
        discard();
        throw new BenchmarkFailure(contender.title + " did not start:\n" + output);
    }

    private void discard() throws IOException {
        process.destroyForcibly().onExit().join();
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
