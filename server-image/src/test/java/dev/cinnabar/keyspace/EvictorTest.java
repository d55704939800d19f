package dev.cinnabar.keyspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EvictorTest {
    private static final int KEYS = 2000;

    @AutoClose
    private final TestKeyspace test = new TestKeyspace();

    private final Evictor evictor = new Evictor(test.keyspace);

    @Test
    void theLeastRecentGoFirst() {
        evictor.setPolicy(Evictor.Order.LEAST_RECENT, false);
        for (int i = 0; i < KEYS; i++) {
            test.set(0, "key" + i, "v", Key.NEVER);
        }
        test.advance(100);
        IntStream.range(KEYS / 2, KEYS).forEach(i -> test.touch("key" + i));

        assertThat(survivorsOfTheSecondHalf()).isGreaterThan(990);
    }

    @Test
    void theLeastFrequentGoFirstEvenIfTheyAreTheMostRecent() {
        evictor.setPolicy(Evictor.Order.LEAST_FREQUENT, false);
        for (int i = KEYS - 1; i >= 0; i--) {
            test.set(0, "key" + i, "v", Key.NEVER);
            for (int use = 0; i >= KEYS / 2 && use < 50; use++) {
                test.touch("key" + i);
            }
            test.advance(10);
        }

        assertThat(survivorsOfTheSecondHalf()).isGreaterThan(990);
    }

    @Test
    void frequencyFadesByOneEachDecayPeriod() {
        evictor.setPolicy(Evictor.Order.LEAST_FREQUENT, false);
        test.keyspace.access().setLogFactor(0);
        test.set(0, "key", "v", Key.NEVER);
        IntStream.range(0, 20).forEach(_ -> test.touch("key"));
        assertThat(test.find(0, "key").frequency()).isEqualTo(25);

        test.advance(10 * 60_000 + 30_000);
        assertThat(test.find(0, "key").frequency()).isBetween(14, 15);
    }

    @Test
    void theSoonestToExpireGoFirst() {
        evictor.setPolicy(Evictor.Order.SOONEST_EXPIRY, true);
        IntStream.range(0, KEYS).forEach(i -> test.set(0, "key" + i, "v", TestKeyspace.START + 1000 + i));

        assertThat(survivorsOfTheSecondHalf()).isGreaterThan(990);
    }

    @Test
    void randomEvictionTakesFromBothHalves() {
        evictor.setPolicy(Evictor.Order.RANDOM, false);
        IntStream.range(0, KEYS).forEach(i -> test.set(0, "key" + i, "v", Key.NEVER));

        assertThat(survivorsOfTheSecondHalf()).isBetween(700L, 800L);
    }

    @ParameterizedTest
    @EnumSource
    void volatilePoliciesTakeEveryExpiringKeyOfEveryDatabaseAndNoOther(Evictor.Order order) {
        evictor.setPolicy(order, true);
        for (int i = 0; i < 200; i++) {
            test.set(i % 2, "key" + i, "v", i < 50 ? Key.NEVER : TestKeyspace.START + 1000);
        }
        int evicted = 0;
        while (evictor.evictOne()) {
            evicted++;
        }

        assertThat(evicted).isEqualTo(150);
        assertThat(IntStream.range(0, 50)).allMatch(i -> test.get(i % 2, "key" + i) != null);
    }

    /** Evicts a quarter of the keys. */
    private long survivorsOfTheSecondHalf() {
        IntStream.range(0, KEYS / 4).forEach(_ -> assertThat(evictor.evictOne()).isTrue());
        return IntStream.range(KEYS / 2, KEYS)
                .filter(i -> test.get(0, "key" + i) != null)
                .count();
    }
}
