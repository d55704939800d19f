package dev.cinnabar.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Locations;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stock redis-cli and redis-benchmark. */
class CommandLineToolsIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabarUnchecked("--maxmemory-policy", "allkeys-lfu");

    @AutoClose
    private final RespClient client = SERVER.connect();

    @TempDir
    private Path folder;

    @BeforeEach
    void empty() {
        client.call("FLUSHALL");
        client.call("CONFIG", "RESETSTAT");
    }

    @Test
    void bigkeysAndMemkeysFindTheLargestOfEachType() throws Exception {
        for (int i = 0; i < 330; i++) {
            String size = i < 300 ? "big" : "small" + i;
            client.call("APPEND", size + ":string", "x");
            client.call("RPUSH", size + ":list", i);
            client.call("SADD", size + ":set", i);
            client.call("HSET", size + ":hash", i, i);
            client.call("ZADD", size + ":zset", i, i);
            client.call("XADD", size + ":stream", "*", "n", i);
        }
        String bigkeys = run("redis-cli", "--bigkeys");
        String memkeys = run("redis-cli", "--memkeys");
        for (String type : List.of("string", "list", "set", "hash", "zset", "stream")) {
            String found = "Biggest +" + type + " found \\W+big:" + type + "\\W+ has ";
            assertThat(bigkeys).containsPattern(found + "300 ");
            assertThat(memkeys)
                    .containsPattern(found
                            + client.call("MEMORY", "USAGE", "big:" + type).integer() + " bytes");
        }
    }

    @Test
    void hotkeysPutsTheMostReadKeyFirst() throws Exception {
        IntStream.range(0, 100).forEach(i -> client.call("SET", "key:" + i, i));
        IntStream.range(0, 2000).forEach(i -> client.call("GET", "key:42"));
        assertThat(run("redis-cli", "--hotkeys").lines().filter(line -> line.startsWith("hot key found")))
                .first()
                .asString()
                .contains("key:42");
    }

    @Test
    void scanListsTheKeysThatMatch() throws Exception {
        List<String> wanted =
                IntStream.range(0, 1000).mapToObj(i -> "user:" + i).toList();
        wanted.forEach(key -> client.call("MSET", key, 1, "other:" + key, 1));
        assertThat(run("redis-cli", "--scan", "--pattern", "user:*").lines().distinct())
                .containsExactlyInAnyOrderElementsOf(wanted);
    }

    @Test
    void pipeLoadsAMillionCommands() throws Exception {
        try (Writer input = Files.newBufferedWriter(folder.resolve("input"))) {
            for (int key = 1_000_000; key < 2_000_000; key++) {
                input.write("*3\r\n$3\r\nSET\r\n$7\r\n" + key + "\r\n$7\r\n" + key + "\r\n");
            }
        }
        assertThat(run("redis-cli", "--pipe")).contains("errors: 0, replies: 1000000");
        assertThat(client.call("DBSIZE").integer()).isEqualTo(1_000_000);
        assertThat(client.call("GET", "1999999").text()).isEqualTo("1999999");
    }

    @Test
    void everyDefaultTestOfTheBenchmarkRuns() throws Exception {
        assertThat(run("redis-benchmark", "-n", "500", "-r", "1000", "--csv"))
                .contains(
                        "PING_INLINE",
                        "PING_MBULK",
                        "SET",
                        "GET",
                        "INCR",
                        "LPUSH",
                        "RPUSH",
                        "LPOP",
                        "RPOP",
                        "SADD",
                        "HSET",
                        "SPOP",
                        "ZADD",
                        "ZPOPMIN",
                        "LRANGE_600",
                        "MSET")
                .doesNotContainIgnoringCase("warning", "error");
        assertThat(InfoFields.number(client, "total_error_replies")).isZero();
    }

    private String run(String tool, String... arguments) throws IOException, InterruptedException {
        var command = new ArrayList<>(
                List.of(Locations.oracles().resolve(tool).toString(), "-h", "127.0.0.1", "-p", "" + SERVER.port()));
        command.addAll(List.of(arguments));
        Path input = folder.resolve("input");
        Path output = folder.resolve("output");
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        if (Files.exists(input)) {
            builder.redirectInput(input.toFile());
        }
        Process process = builder.start();
        try {
            assertThat(process.waitFor(Duration.ofMinutes(2)))
                    .as("%s ends", tool)
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
        }
    }
}
