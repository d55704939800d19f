package dev.cinnabar.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A real Redis or Valkey that answers CONFIG on a Unix socket, and listens nowhere else. */
final class Oracle implements AutoCloseable {
    private final Process process;
    private final SocketChannel channel;
    private final BufferedReader replies;

    /** The arguments go first, so they may start with a file. */
    Oracle(String program, Path home, List<String> args) throws IOException, InterruptedException {
        Path socket = home.resolve("oracle.sock");
        List<String> command = new ArrayList<>(List.of(folder().resolve(program).toString()));
        command.addAll(args);
        command.addAll(List.of("--port", "0", "--unixsocket", socket.toString()));
        process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            channel = Awaitility.await()
                    .pollInterval(Duration.ofMillis(10))
                    .atMost(Duration.ofSeconds(30))
                    .ignoreExceptions()
                    .until(() -> SocketChannel.open(UnixDomainSocketAddress.of(socket)), SocketChannel::isConnected);
        } catch (RuntimeException e) {
            process.destroyForcibly();
            throw e;
        }
        replies = new BufferedReader(
                new InputStreamReader(Channels.newInputStream(channel), StandardCharsets.ISO_8859_1));
    }

    static Path folder() throws IOException, InterruptedException {
        Process script = new ProcessBuilder("../scripts/oracles")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(script.waitFor()).as("exit status of scripts/oracles").isZero();
        return Path.of(output.strip());
    }

    Map<String, String> get(String pattern) throws IOException {
        send(List.of("CONFIG", "GET", pattern));
        Map<String, String> values = new TreeMap<>();
        for (int pairs = length() / 2; pairs > 0; pairs--) {
            values.put(bulk(), bulk());
        }
        return values;
    }

    /** Gives {@code OK} or the error. */
    String set(String... pairs) throws IOException {
        send(Stream.concat(Stream.of("CONFIG", "SET"), Stream.of(pairs)).toList());
        return replies.readLine().substring(1);
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        channel.close();
    }

    private void send(List<String> words) throws IOException {
        String request = words.stream()
                .map(word -> "$" + word.length() + "\r\n" + word + "\r\n")
                .collect(Collectors.joining("", "*" + words.size() + "\r\n", ""));
        channel.write(StandardCharsets.ISO_8859_1.encode(request));
    }

    private int length() throws IOException {
        return Integer.parseInt(replies.readLine().substring(1));
    }

    private String bulk() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int left = length(); left > 0; left--) {
            text.append((char) replies.read());
        }
        assertThat(replies.readLine()).isEmpty();
        return text.toString();
    }
}
