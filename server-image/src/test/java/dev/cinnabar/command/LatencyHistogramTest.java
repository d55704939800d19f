package dev.cinnabar.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LatencyHistogramTest {
    @Test
    void percentilesAreWithinASixteenthAndPowersOfTwoAreExact() {
        SplittableRandom random = new SplittableRandom(1);
        long[] durations = Stream.generate(() -> random.nextLong(1L << random.nextInt(35)))
                .mapToLong(Long::longValue)
                .limit(10_000)
                .sorted()
                .toArray();
        LatencyHistogram histogram = new LatencyHistogram();
        Arrays.stream(durations).forEach(histogram::record);
        for (int percent = 1; percent <= 100; percent++) {
            long exact = durations[percent * 100 - 1];
            assertThat(histogram.percentile(percent)).isBetween(exact, exact + exact / 16);
        }
        for (int power = 0; power < 40; power++) {
            long bound = 1L << power;
            assertThat(histogram.countBelow(bound))
                    .isEqualTo(Arrays.stream(durations)
                            .filter(nanos -> nanos < bound)
                            .count());
        }
    }

    @Test
    void anOverlongDurationCountsAsTheLongest() {
        LatencyHistogram histogram = new LatencyHistogram();
        histogram.record(Long.MAX_VALUE);
        assertThat(histogram.percentile(0)).isEqualTo((1L << 34) - 1);
    }
}
