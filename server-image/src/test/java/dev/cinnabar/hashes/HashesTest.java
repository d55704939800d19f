package dev.cinnabar.hashes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.items.Workbench;
import dev.cinnabar.keyspace.Disposal;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Slice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HashesTest {
    private static final List<String> KEYS = List.of("a", "b", "c".repeat(300));

    private record Stored(String value, long deadline) {}

    private record Place(int database, String key) {}

    private final Workbench bench = new Workbench();
    private final Keyspace keyspace = bench.keyspace;
    private final Hashes hashes = new Hashes(bench.allocator, bench.config);
    private final FieldExpiry expiry = new FieldExpiry(hashes, keyspace);
    private final Pairs pairs = new Pairs();
    private final HashEditor editor = expiry.newEditor(pairs);
    private final Map<Place, Map<String, Stored>> model = new HashMap<>();

    @BeforeEach
    void register() {
        keyspace.register(ValueType.HASH, hashes);
        bench.compactor.include(expiry::compact);
    }

    @AfterEach
    void nothingLeaks() {
        while (bench.compactor.isRunning()) {
            bench.compactor.step();
        }
        expiry.close();
        bench.close();
    }

    /** Only the background removes fields here, so a hash that the index has lost keeps one too long. */
    @ParameterizedTest
    @CsvSource({"1, 4, 20, 128", "2, 60, 20, 512", "3, 20, 300, 512", "4, 300, 20, 8", "5, 100, 9000, 512"})
    void hashesFollowTheirModelWhateverHappensToTheirKeys(long seed, int fields, int longest, int listpackEntries) {
        bench.config.set(List.of(Map.entry("hash-max-listpack-entries", Integer.toString(listpackEntries))));
        Random random = new Random(seed);
        for (int step = 0; step < 5000; step++) {
            if (random.nextInt(40) == 0) {
                changeKeys(random);
            } else {
                changeField(random, "f" + random.nextInt(fields), "v".repeat(random.nextInt(longest)));
            }
            bench.endCommand();
            bench.workInBackground(1);
            if (step % 50 == 49) {
                pass(random.nextInt(30));
                compare();
            }
        }
        assertThat(expiry.expiredFields()).isPositive();
    }

    @Test
    void theDeadlinesOfALargeHashComeDueInOrderAfterCopyingAndCompaction() {
        Random random = new Random(1);
        Place place = new Place(0, "a");
        for (int i = 0; i < 7000; i++) {
            put(place, "f" + random.nextInt(6000), "v", keyspace.nowMillis() + random.nextInt(1000));
        }
        copy(place, new Place(1, "b"));
        bench.endCommand();
        while (!model.isEmpty()) {
            bench.workInBackground(600);
            pass(130);
            compare();
        }
    }

    @Test
    void manyHashesExpireInBoundedStepsAndLeaveNoMemoryBehind() {
        long before = bench.allocator.usedBytes();
        for (int i = 0; i < 3000; i++) {
            put(new Place(0, "k" + i), "f", "v", keyspace.nowMillis() + i % 7);
            put(new Place(1, "large"), "f" + i, "v", keyspace.nowMillis());
        }
        keyspace.setNow(keyspace.nowMillis() + 10);
        for (long done = 0; expiry.step(); done = expiry.expiredFields()) {
            assertThat(expiry.expiredFields() - done).isBetween(1L, 64L);
        }
        assertThat(expiry.expiredFields()).isEqualTo(6000);
        assertThat(bench.allocator.usedBytes()).isEqualTo(before);
    }

    @Test
    void aFlushLeavesALargeIndexToTheBackground() {
        long before = bench.allocator.usedBytes();
        for (int i = 0; i < 3000; i++) {
            put(new Place(0, "k" + i), "f", "v", keyspace.nowMillis() + 1);
        }
        keyspace.flush(keyspace.database(0), Disposal.NOW);
        int steps = 0;
        while (expiry.reclaim()) {
            steps++;
        }
        assertThat(steps).isGreaterThan(10);
        assertThat(bench.allocator.usedBytes()).isEqualTo(before);
    }

    @Test
    void theViewHidesAnExpiredFieldThatIsStillThere() {
        put(new Place(0, "a"), "f", "v", keyspace.nowMillis() + 5);
        Key key = bench.find(0, "a");
        HashView view = new HashView();
        assertThat(view.get(key, bench.slice("f"), keyspace.nowMillis() + 5)).hasToString("v");
        assertThat(view.get(key, bench.slice("f"), keyspace.nowMillis() + 6)).isNull();
        assertThat(view.get(key, bench.slice("other"), keyspace.nowMillis())).isNull();
    }

    @Test
    void oneLongValueCostsNoTable() {
        put(new Place(0, "a"), "f", "v".repeat(200), Key.NEVER);
        assertThat(bench.find(0, "a").encodingName()).isEqualTo("hashtable");
        assertThat(bench.find(0, "a").footprint(0)).isLessThan(240);
    }

    private void changeField(Random random, String name, String value) {
        Place place = place(random);
        long deadline = random.nextInt(3) == 0 ? Key.NEVER : keyspace.nowMillis() + random.nextInt(300);
        WritableKey key = open(place);
        long field = pairs.find(bench.slice(name));
        int choice = random.nextInt(4);
        if (field == 0 || choice < 2) {
            put(place, name, value, deadline);
        } else if (choice == 2) {
            editor.setDeadline(key, field, deadline);
            key.commit(KeyEvent.UNNAMED);
            model.get(place).compute(name, (_, old) -> new Stored(old.value(), deadline));
        } else {
            editor.remove(key, field);
            editor.commitRemoval(key, KeyEvent.UNNAMED);
            model.get(place).remove(name);
            model.values().removeIf(Map::isEmpty);
        }
    }

    private void changeKeys(Random random) {
        Place from = place(random);
        Place to = place(random);
        if (!model.containsKey(from) || from.equals(to)) {
            return;
        }
        WritableKey source = open(from);
        switch (random.nextInt(12)) {
            case 0 -> {
                keyspace.flush(source.database(), Disposal.LAZILY);
                model.keySet().removeIf(place -> place.database() == from.database());
            }
            case 1, 2 -> {
                keyspace.swap(keyspace.database(0), keyspace.database(1));
                var swapped = Map.copyOf(model);
                model.clear();
                swapped.forEach((place, hash) -> model.put(new Place(1 - place.database(), place.key()), hash));
            }
            case 3 -> {
                source.delete(Disposal.LAZILY);
                source.commit(KeyEvent.DEL);
                model.remove(from);
            }
            case 4, 5, 6 -> {
                WritableKey target = open(to);
                target.moveFrom(source);
                source.commit(KeyEvent.UNNAMED);
                target.commit(KeyEvent.UNNAMED);
                model.put(to, model.remove(from));
            }
            default -> copy(from, to);
        }
    }

    private void copy(Place from, Place to) {
        WritableKey target = open(to);
        target.copyFrom(open(from));
        target.commit(KeyEvent.UNNAMED);
        model.put(to, new HashMap<>(model.get(from)));
    }

    private void put(Place place, String name, String value, long deadline) {
        WritableKey key = open(place);
        Slice field = bench.slice(name);
        bench.slice(value).copyTo(editor.put(key, pairs.find(field), field, value.length(), deadline, 1));
        key.commit(KeyEvent.UNNAMED);
        bench.endCommand();
        model.computeIfAbsent(place, _ -> new HashMap<>()).put(name, new Stored(value, deadline));
    }

    private void pass(long millis) {
        long now = keyspace.nowMillis() + millis;
        keyspace.setNow(now);
        boolean more;
        do {
            more = expiry.step();
        } while (more);
        model.values()
                .forEach(hash ->
                        hash.values().removeIf(field -> field.deadline() != Key.NEVER && field.deadline() < now));
        model.values().removeIf(Map::isEmpty);
    }

    private void compare() {
        assertThat(keyspace.database(0).size() + keyspace.database(1).size()).isEqualTo(model.size());
        model.forEach((place, expected) -> {
            open(place);
            Map<String, Stored> actual = new HashMap<>();
            for (long field = pairs.first(); field != 0; field = pairs.next()) {
                actual.put(
                        pairs.name(field).toString(),
                        new Stored(pairs.value(field).text(Integer.MAX_VALUE), pairs.deadline(field)));
            }
            assertThat(actual).isEqualTo(expected);
            assertThat(pairs.size()).isEqualTo(expected.size());
            bench.endCommand();
        });
    }

    private WritableKey open(Place place) {
        WritableKey key = bench.find(place.database(), place.key());
        pairs.point(key);
        return key;
    }

    private static Place place(Random random) {
        return new Place(random.nextInt(2), KEYS.get(random.nextInt(KEYS.size())));
    }
}
