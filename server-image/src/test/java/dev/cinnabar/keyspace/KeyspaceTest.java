package dev.cinnabar.keyspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.memory.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KeyspaceTest {
    private record Stored(String value, long expiresAt) {}

    @Property(tries = 8, seed = "1")
    void followsAModelThroughResizesRenamesExpiryAndCompaction(@ForAll long seed) {
        Random random = new Random(seed);
        try (TestKeyspace test = new TestKeyspace()) {
            Map<String, Stored> model = new HashMap<>();
            Compactor compactor = new Compactor(test.keyspace);
            ExpirySweep sweep = new ExpirySweep(test.keyspace);
            for (int step = 0; step < 5000; step++) {
                test.advance(1);
                long now = test.keyspace.nowMillis();
                model.values().removeIf(stored -> stored.expiresAt != Key.NEVER && stored.expiresAt < now);
                change(test, model, random);
                if (step % 500 == 0) {
                    compactor.start();
                }
                compactor.step();
                sweep.step();
            }
            for (int i = 0; i < 300; i++) {
                Stored stored = model.get("key" + i);
                assertThat(test.get(0, "key" + i)).isEqualTo(stored == null ? null : stored.value);
                assertThat(test.find(0, "key" + i).expiresAt())
                        .isEqualTo(stored == null ? Key.NEVER : stored.expiresAt);
            }
            assertThat(test.keyspace.database(0).size()).isEqualTo(model.size());
            assertThat(test.keyspace.database(0).expiringSize())
                    .isEqualTo(model.values().stream()
                            .filter(stored -> stored.expiresAt != Key.NEVER)
                            .count());
        }
    }

    private static void change(TestKeyspace test, Map<String, Stored> model, Random random) {
        String name = "key" + random.nextInt(300);
        String other = "key" + random.nextInt(300);
        int length = random.nextInt(1 << random.nextInt(17));
        long expiresAt = random.nextBoolean() ? Key.NEVER : test.keyspace.nowMillis() + random.nextInt(2000);
        Stored old = model.get(name);
        WritableKey key = test.find(0, name);
        switch (old == null || other.equals(name) ? 0 : random.nextInt(6)) {
            case 0 -> {
                model.put(
                        name,
                        new Stored(Character.toString('a' + random.nextInt(26)).repeat(length), expiresAt));
                test.set(0, name, model.get(name).value, expiresAt);
            }
            case 1 -> {
                int kept = Math.min(length, old.value.length());
                Memory.fill(key.resize(length) + kept, length - kept, '+');
                model.put(name, new Stored(old.value.substring(0, kept) + "+".repeat(length - kept), old.expiresAt));
            }
            case 2 -> {
                key.setExpiry(expiresAt);
                model.put(name, new Stored(old.value, expiresAt));
            }
            case 3 -> {
                key.delete();
                model.remove(name);
            }
            case 4 -> {
                test.find(0, other).copyFrom(key);
                model.put(other, old);
            }
            default -> {
                test.find(0, other).moveFrom(key);
                model.put(other, model.remove(name));
            }
        }
        test.keyspace.endCommand();
    }

    @Test
    void listenersSeeTheOldValueBeforeAnyChangeAndHearOfOneThatWasNotCommitted() {
        try (TestKeyspace test = new TestKeyspace()) {
            test.set(0, "a", "old", Key.NEVER);
            test.set(0, "brief", "b", TestKeyspace.START + 1);
            List<String> heard = new ArrayList<>();
            test.keyspace.addListener(new ChangeListener() {
                @Override
                public void beforeChange(Key key) {
                    heard.add(key.name() + " was " + key.value());
                }

                @Override
                public void changed(Key key, KeyEvent event) {
                    heard.add(key.name() + " " + event.name() + (key.exists() ? " is " + key.value() : " is gone"));
                }
            });

            test.set(0, "a", "new", Key.NEVER);
            test.advance(2);
            assertThat(test.get(0, "brief")).isNull();
            test.find(0, "a").delete();
            assertThat(test.keyspace.endCommand()).isFalse();

            assertThat(heard)
                    .containsExactly(
                            "a was old",
                            "a  is new",
                            "brief was b",
                            "brief expired is gone",
                            "a was new",
                            "a  is gone");
        }
    }

    @Test
    void aSweepRemovesExpiredKeysInSmallStepsAndLeavesTheRest() {
        try (TestKeyspace test = new TestKeyspace()) {
            for (int i = 0; i < 4000; i++) {
                test.set(i % 2, "key" + i, "v", i < 10 ? Key.NEVER : TestKeyspace.START + 5);
            }
            test.advance(6);
            ExpirySweep sweep = new ExpirySweep(test.keyspace);
            for (boolean more = true; more; ) {
                long before = test.keyspace.statistics().expired();
                more = sweep.step();
                assertThat(test.keyspace.statistics().expired() - before).isLessThanOrEqualTo(256);
            }
            assertThat(test.keyspace.database(0).size()
                            + test.keyspace.database(1).size())
                    .isEqualTo(10);
        }
    }

    @Test
    void aLazyFlushEmptiesAtOnceAndFreesInSteps() {
        try (TestKeyspace test = new TestKeyspace()) {
            long empty = test.allocator.usedBytes();
            IntStream.range(0, 1000).forEach(i -> test.set(0, "key" + i, "v", TestKeyspace.START + i));

            test.keyspace.flush(test.keyspace.database(0), Disposal.LAZILY);
            assertThat(test.get(0, "key1")).isNull();
            assertThat(test.keyspace.reclaimer().pendingObjects()).isEqualTo(1000);

            int steps = 0;
            while (test.keyspace.reclaimer().step()) {
                steps++;
            }
            assertThat(steps).isGreaterThan(10);
            assertThat(test.allocator.usedBytes()).isEqualTo(empty);
        }
    }
}
