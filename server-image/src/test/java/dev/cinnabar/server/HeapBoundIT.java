package dev.cinnabar.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The heap does not grow with the data: a server whose heap is too small for 17 bytes a key holds millions of them. */
class HeapBoundIT {
    private static final int HEAP_MEBIBYTES = 32;
    private static final int KEYS = 2_000_000;
    private static final int BATCH = 2000;
    private static final String KEY = "key:#######";
    private static final int DIGITS = 7;

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabarWithHeap(HEAP_MEBIBYTES);

    /** A command that makes a key, and its reply. Bitmaps are strings, and GEO keys are sorted sets. */
    record Load(String command, String reply, int elementBytes) {}

    static Stream<Load> loads() {
        Stream<Load> storing = IntStream.of(8, 200)
                .boxed()
                .flatMap(bytes -> Stream.of(
                        new Load("SET KEY ELEMENT", "+OK", bytes),
                        new Load("RPUSH KEY ELEMENT", ":1", bytes),
                        new Load("HSET KEY field ELEMENT", ":1", bytes),
                        new Load("SADD KEY ELEMENT", ":1", bytes),
                        new Load("ZADD KEY 1.5 ELEMENT", ":1", bytes),
                        new Load("XADD KEY 1-1 field ELEMENT", "$3\r\n1-1", bytes)));
        return Stream.concat(
                storing,
                Stream.of(
                        new Load("HSETEX KEY EX 3600 FIELDS 1 field ELEMENT", ":1", 200),
                        new Load("XGROUP CREATE KEY ELEMENT $ MKSTREAM", "+OK", 8),
                        new Load("PFADD KEY ELEMENT", ":1", 200),
                        new Load("BF.ADD KEY ELEMENT", ":1", 200)));
    }

    @ParameterizedTest
    @MethodSource("loads")
    void twoMillionKeysFitBesideASmallHeap(Load load) {
        try (RespClient client = SERVER.connect()) {
            assertThat(client.call("FLUSHALL", "SYNC")).isEqualTo(Reply.ok());
            String request = request(load);
            byte[] batch = request.repeat(BATCH).getBytes(UTF_8);
            byte[] replies = (load.reply() + "\r\n").repeat(BATCH).getBytes(UTF_8);
            int digitsAt = request.indexOf('#');
            for (int first = 0; first < KEYS; first += BATCH) {
                for (int i = 0; i < BATCH; i++) {
                    writeDigits(batch, i * request.length() + digitsAt, first + i);
                }
                client.sendRaw(batch);
                assertThat(client.readRaw(replies.length)).isEqualTo(replies);
            }
            assertThat(client.call("DBSIZE").integer()).isEqualTo(KEYS);
            assertThat(InfoFields.number(client, "jvm_heap_max_bytes"))
                    .isLessThanOrEqualTo((long) HEAP_MEBIBYTES << 20);
        }
    }

    private static String request(Load load) {
        List<String> words = List.of(load.command()
                .replace("KEY", KEY)
                .replace("ELEMENT", "e".repeat(load.elementBytes()))
                .split(" "));
        return words.stream()
                .map(word -> "$" + word.length() + "\r\n" + word + "\r\n")
                .collect(Collectors.joining("", "*" + words.size() + "\r\n", ""));
    }

    private static void writeDigits(byte[] target, int at, int number) {
        for (int i = DIGITS - 1, rest = number; i >= 0; i--, rest /= 10) {
            target[at + i] = (byte) ('0' + rest % 10);
        }
    }
}
