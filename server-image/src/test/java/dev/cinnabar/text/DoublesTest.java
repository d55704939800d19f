package dev.cinnabar.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DoublesTest {
    private static final int ROOM = 4096;

    private final Allocator allocator = Allocator.create();
    private final long block = allocator.allocate(ROOM);

    @AfterEach
    void free() {
        allocator.free(block, ROOM);
        allocator.close();
    }

    @Test
    void printsInRedisLayouts() {
        for (String text : List.of(
                "0",
                "-0",
                "inf",
                "-inf",
                "17",
                "-1.5",
                "0.1",
                "0.000001",
                "1e-7",
                "0.0012345678",
                "1.2345678e-4",
                "1700000000.123",
                "1.7000000001234567e+9",
                "4611686018427387904",
                "1e+19",
                "12345678901234567000",
                "1.7976931348623157e+308",
                "5e-324")) {
            assertThat(Doubles.format(parse(text))).isEqualTo(text);
        }
    }

    @Test
    void whatIsPrintedReadsBack() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 30_000; i++) {
            double value = i % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : random.nextDouble(1000);
            if (!Double.isNaN(value)) {
                String text = Doubles.format(value);
                assertThat(Double.parseDouble(text)).isEqualTo(value);
                assertThat(parse(text)).isEqualTo(value);
            }
        }
    }

    @Test
    void roundsAsTheJdkDoes() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 50_000; i++) {
            String text = (random.nextLong() >> random.nextInt(40)) + "e" + random.nextInt(-290, 285);
            assertThat(parse(text)).as(text).isEqualTo(Double.parseDouble(text));
        }
        String tie = "9007199254740993." + "0".repeat(2000);
        assertThat(parse(tie)).isEqualTo(9007199254740992.0);
        assertThat(parse(tie + "1")).isEqualTo(9007199254740994.0);
    }

    @Test
    void readsWhatStrtodReads() {
        assertThat(List.of("+.5", "5.", "1E2", "0x1.8p1", "0XfF", "-Infinity", "0e999999999999999999999"))
                .map(this::parse)
                .containsExactly(0.5, 5.0, 100.0, 3.0, 255.0, Double.NEGATIVE_INFINITY, 0.0);
        assertThat(List.of("", " 1", "1 ", ".", "-", "1e", "1e+", "0x", "nan", "1d", "1..", "1e999", "1e-999", "1\0"))
                .allMatch(text -> Double.isNaN(parse(text)));
    }

    @Test
    void readsBoundsLeniently() {
        assertThat(List.of("", " 1", "2\0x", "-1e999", "1e-999", " ", "1 "))
                .map(text -> Doubles.parseLeniently(slice(text).address(), text.length()))
                .containsExactly(0.0, 1.0, 2.0, Double.NEGATIVE_INFINITY, 0.0, Double.NaN, Double.NaN);
    }

    private double parse(String text) {
        return Doubles.parse(slice(text));
    }

    private Slice slice(String text) {
        Memory.copy(text.getBytes(ISO_8859_1), 0, block, text.length());
        return new Slice().point(block, text.length());
    }
}
