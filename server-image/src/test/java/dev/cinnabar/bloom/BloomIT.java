package dev.cinnabar.bloom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BloomIT {
    private static final Reply YES = new Reply.Int(1);
    private static final Reply NO = new Reply.Int(0);

    /** The dump of "BF.RESERVE bf 0.1 10" with "item1" added, from the example in Redis's page on BF.SCANDUMP. */
    private static final byte[] DESCRIPTION = HexFormat.of()
            .parseHex("0100000000000000" + "01000000" + "05000000" + "02000000" + "0800000000000000"
                    + "4000000000000000"
                    + "0100000000000000" + "9a9999999999a93f" + "4af7d49edef01840" + "05000000" + "0a00000000000000"
                    + "00");

    private static final byte[] BITS = HexFormat.of().parseHex("0108008000042000");

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    @AutoClose
    private final RespClient client = SERVER.connect();

    @BeforeEach
    void startEmpty() {
        client.call("FLUSHALL");
    }

    @ParameterizedTest
    @CsvSource({
        "0.01, 10000, NONSCALING",
        "0.001, 10000, EXPANSION 2",
        "0.01, 100, EXPANSION 2",
        "0.05, 1000, EXPANSION 1",
        "0.01, 200, EXPANSION 4"
    })
    void nothingAddedIsMissedAndFalsePositivesKeepToTheRate(double rate, int capacity, String scaling) {
        run("BF.RESERVE bf " + rate + " " + capacity + " " + scaling);
        long added = countYes("BF.MADD", "bf", 1, 10_000);
        assertThat(run("BF.CARD bf").integer()).isEqualTo(added).isGreaterThan((long) (10_000 * (1 - 1.5 * rate)));
        assertThat(countYes("BF.MEXISTS", "bf", 1, 10_000)).isEqualTo(10_000);

        double allowed = rate * 40_000;
        assertThat((double) countYes("BF.MEXISTS", "bf", 2, 40_000))
                .isBetween(allowed / 4, allowed + 3 * Math.sqrt(allowed));
    }

    @Test
    void aFilterIsCreatedWithDefaultsAndGrowsByItsExpansion() {
        assertThat(List.of(run("BF.EXISTS bf a"), run("BF.CARD bf"), run("EXISTS bf")))
                .containsOnly(NO);
        assertThat(List.of(run("BF.ADD bf a"), run("BF.ADD bf a"))).containsExactly(YES, NO);
        assertThat(run("TYPE bf").text()).isEqualTo("MBbloom--");
        assertThat(run("BF.INFO bf").toString())
                .isEqualTo("[+\"Capacity\", :100, +\"Size\", :192, +\"Number of filters\", :1, "
                        + "+\"Number of items inserted\", :1, +\"Expansion rate\", :2]");

        run("BF.INSERT small CAPACITY 2 ERROR 0.0001 EXPANSION 3 ITEMS a b c d e f g h i");
        assertThat(run("BF.INFO small FILTERS")).isEqualTo(Reply.array(new Reply.Int(3)));
        assertThat(run("BF.INFO small capacity")).isEqualTo(Reply.array(new Reply.Int(2 + 6 + 18)));
    }

    @Test
    void aFullFilterThatDoesNotScaleRefusesOnlyNewItems() {
        Reply full = new Reply.Failure("ERR non scaling filter is full");
        assertThat(run("BF.INSERT bf CAPACITY 2 NONSCALING ITEMS a b c a")).isEqualTo(Reply.array(YES, YES, full, NO));
        assertThat(run("BF.ADD bf d")).isEqualTo(full);
        assertThat(run("BF.INFO bf EXPANSION").elements().getFirst().isNull()).isTrue();
    }

    @Test
    void resp3HasBooleansAndMaps() {
        run("HELLO 3");
        assertThat(run("BF.MADD bf a a").toString()).isEqualTo("[#t, #f]");
        assertThat(run("BF.MEXISTS bf a b").toString()).isEqualTo("[#t, #f]");
        assertThat(run("BF.INFO bf ITEMS").toString()).isEqualTo("MAP[+\"Number of items inserted\", :1]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BF.RESERVE new x 10                         | ERR bad error rate
            BF.RESERVE new 1 10                         | ERR error rate must be in the range
            BF.RESERVE new 0.1 1.5                      | ERR bad capacity
            BF.RESERVE new 0.1 0                        | ERR capacity must be in the range
            BF.RESERVE new 0.1 9223372036854775807      | ERR capacity must be in the range
            BF.RESERVE new 1e-300 1073741824            | ERR could not create filter
            BF.RESERVE new 0.1 10 EXPANSION             | ERR no expansion
            BF.RESERVE new 0.1 10 EXPANSION -1          | ERR expansion must be in the range
            BF.RESERVE new 0.1 10 EXPANSION 2 NONSCALING | ERR Nonscaling filters cannot expand
            BF.RESERVE bf 0.1 10                        | ERR item exists
            BF.INSERT new NOCREATE ITEMS a              | ERR not found
            BF.INSERT new NOCREATE CAPACITY 5 ITEMS a   | ERR NOCREATE cannot
            BF.INSERT new CAPACITY 5 ITEMS              | ERR wrong number of arguments
            BF.INSERT new bogus ITEMS a                 | ERR Unknown argument
            BF.INFO new                                 | ERR not found
            BF.INFO bf bogus                            | ERR Invalid information value
            BF.SCANDUMP new 0                           | ERR not found
            BF.SCANDUMP bf -1                           | ERR Second argument must be numeric
            BF.LOADCHUNK new 9 12345678                 | ERR not found
            BF.LOADCHUNK bf 1 short                     | ERR received bad data
            BF.LOADCHUNK bf 5 12345678                  | ERR invalid offset
            BF.LOADCHUNK bf 146 12345678                | ERR invalid offset
            BF.LOADCHUNK bf 9223372036854775807 x       | ERR invalid offset
            BF.ADD text a                               | WRONGTYPE
            BF.EXISTS text a                            | WRONGTYPE
            BF.LOADCHUNK text 1 x                       | WRONGTYPE
            GET bf                                      | WRONGTYPE
            """)
    void badInputIsRefusedAndChangesNothing(String command, String error) {
        run("BF.ADD bf a");
        run("SET text x");
        List<Reply> before = dump("bf");
        assertThat(run(command).error()).startsWith(error);
        assertThat(dump("bf")).isEqualTo(before);
        assertThat(run("DBSIZE").integer()).isEqualTo(2);
    }

    @Test
    void hashesAndDumpsAreThoseOfTheDocumentedExample() {
        run("BF.RESERVE bf 0.1 10");
        run("BF.ADD bf item1");
        List<Reply> chunks = dump("bf");
        assertThat(chunks)
                .extracting(chunk -> chunk.elements().getFirst().integer())
                .containsExactly(1L, 9L);
        assertThat(chunks.getFirst().elements().getLast().bytes()).isEqualTo(DESCRIPTION);
        assertThat(chunks.getLast().elements().getLast().bytes()).isEqualTo(BITS);
    }

    @Test
    void aDumpOrACopyGivesAnEqualAndIndependentFilter() {
        run("BF.RESERVE bf 0.000001 30 EXPANSION 120");
        countYes("BF.MADD", "bf", 3, 4000);
        run("BF.ADD loaded old");
        List<Reply> chunks = dump("bf");
        assertThat(chunks)
                .as("a description, two small layers and one of two chunks")
                .hasSize(5);
        for (Reply chunk : chunks) {
            List<Reply> parts = chunk.elements();
            assertThat(client.call(
                            "BF.LOADCHUNK",
                            "loaded",
                            parts.getFirst().integer(),
                            parts.getLast().bytes()))
                    .isEqualTo(Reply.ok());
        }
        run("COPY bf copy");
        run("UNLINK bf");
        for (String key : List.of("loaded", "copy")) {
            assertThat(dump(key)).isEqualTo(chunks);
            assertThat(countYes("BF.MEXISTS", key, 3, 4000)).isEqualTo(4000);
        }
    }

    @Test
    void aDamagedDescriptionIsRefusedOrGivesAWorkingFilter() {
        int refused = 0;
        for (int at = 0; at < DESCRIPTION.length; at++) {
            for (int value : new int[] {0, 0x7F, 0xFF}) {
                byte[] damaged = DESCRIPTION.clone();
                damaged[at] = (byte) value;
                Reply reply = client.call("BF.LOADCHUNK", "bf", 1, damaged);
                if (reply.isError()) {
                    assertThat(reply.error()).isEqualTo("ERR received bad data");
                    refused++;
                } else {
                    assertThat(List.of(run("BF.ADD bf a"), run("BF.EXISTS bf a")))
                            .containsOnly(YES);
                }
            }
        }
        assertThat(refused).isGreaterThan(60);
    }

    @Test
    void sizesAreCheckedAgainstTheMemoryCeiling() {
        try (var small = ServerProcess.cinnabar("--maxmemory-resident", "32mb");
                var limited = small.connect()) {
            assertThat(limited.call("BF.RESERVE", "huge", 0.01, 100_000_000).error())
                    .startsWith("OOM");
            assertThat(limited.call("EXISTS", "huge")).isEqualTo(NO);

            limited.call("BF.RESERVE", "bf", 1e-9, 1000, "EXPANSION", 32_768);
            List<Reply> replies =
                    limited.call(withItems("BF.MADD", "bf", 4, 1001)).elements();
            assertThat(replies.subList(0, 1000)).containsOnly(YES);
            assertThat(replies.getLast().error()).startsWith("OOM");
            assertThat(limited.call("BF.ADD", "bf", "more").error()).startsWith("OOM");
            assertThat(limited.call("BF.CARD", "bf").integer()).isEqualTo(1000);
        }
    }

    private Reply run(String command) {
        return client.call((Object[]) command.split(" +"));
    }

    private long countYes(String command, String key, long seed, int items) {
        return client.call(withItems(command, key, seed, items)).elements().stream()
                .filter(YES::equals)
                .count();
    }

    private static Object[] withItems(String command, String key, long seed, int items) {
        List<Object> words = new ArrayList<>(List.of(command, key));
        new SplittableRandom(seed).longs(items).forEach(words::add);
        return words.toArray();
    }

    private List<Reply> dump(String key) {
        List<Reply> chunks = new ArrayList<>();
        Reply chunk = client.call("BF.SCANDUMP", key, 0);
        while (chunk.elements().getFirst().integer() != 0) {
            chunks.add(chunk);
            chunk = client.call("BF.SCANDUMP", key, chunk.elements().getFirst().integer());
        }
        return chunks;
    }
}
