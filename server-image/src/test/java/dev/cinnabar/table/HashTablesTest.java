package dev.cinnabar.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.memory.Slices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HashTablesTest {
    /** A table beside a map of what it should hold. */
    private static final class Model implements AutoCloseable {
        final Allocator allocator = Allocator.create();
        final Slices slices = new Slices();
        final HashTables tables = new HashTables(allocator);
        final long table = tables.create(0);
        final Map<String, Long> elements = new HashMap<>();
        final TableWalk walk = new TableWalk();

        void add(String key) {
            Slice bytes = slices.of(key);
            assertThat(HashTables.find(table, KeyHash.of(bytes), bytes)).isEqualTo(elements.getOrDefault(key, 0L));
            elements.computeIfAbsent(key, _ -> {
                long element = allocator.allocate(StoredKey.size(key.length()));
                StoredKey.write(element, bytes);
                tables.insert(table, KeyHash.of(bytes), element);
                return element;
            });
        }

        void remove(String key) {
            Long element = elements.remove(key);
            if (element != null) {
                tables.remove(table, StoredKey.hash(element), element);
                allocator.free(element, StoredKey.size(key.length()));
            }
        }

        List<String> walked() {
            List<String> keys = new ArrayList<>();
            for (long element = walk.next(); element != 0; element = walk.next()) {
                keys.add(StoredKey.read(element, new Slice()).text(1000));
            }
            return keys;
        }

        @Override
        public void close() {
            for (long element = tables.dismantle(table); element != 0; element = tables.dismantle(table)) {
                allocator.free(element, StoredKey.end(element) - element);
            }
            slices.close();
            allocator.close();
        }
    }

    @Property(tries = 5, seed = "1")
    void holdsWhatAMapHoldsWhileItGrowsAndShrinks(@ForAll long seed) {
        Random random = new Random(seed);
        try (Model model = new Model()) {
            for (int addPercent : new int[] {90, 5, 60}) {
                for (int step = 0; step < 8000; step++) {
                    int number = random.nextInt(4000);
                    String key = "k".repeat(number % 300) + number;
                    if (random.nextInt(100) < addPercent) {
                        model.add(key);
                    } else {
                        model.remove(key);
                    }
                }
                model.walk.all(model.table);
                assertThat(new TreeSet<>(model.walked())).isEqualTo(model.elements.keySet());
                assertThat(HashTables.size(model.table)).isEqualTo(model.elements.size());
            }
        }
    }

    @Property(tries = 20, seed = "2")
    void aScanMeetsEveryLastingElementWhileTheTableChangesSize(@ForAll long seed) {
        Random random = new Random(seed);
        try (Model model = new Model()) {
            List<String> lasting =
                    IntStream.range(0, 100).mapToObj(i -> "lasting" + i).toList();
            lasting.forEach(model::add);
            Set<String> seen = new HashSet<>();
            int passing = 0;
            long cursor = 0;
            do {
                int target = random.nextInt(10) == 0 ? random.nextInt(1 << random.nextInt(11)) : passing;
                while (passing < target) {
                    model.add("passing" + passing++);
                }
                while (passing > target) {
                    model.remove("passing" + --passing);
                }
                cursor = model.walk.scan(model.table, cursor);
                seen.addAll(model.walked());
            } while (cursor != 0);
            assertThat(seen).containsAll(lasting);
        }
    }

    @Test
    void aScanOfAStillTableMeetsEachElementOnceAtEverySize() {
        try (Model model = new Model()) {
            for (int size = 1; size <= 200; size++) {
                model.add("key" + size);
                List<String> seen = new ArrayList<>();
                long cursor = 0;
                do {
                    cursor = model.walk.scan(model.table, cursor);
                    seen.addAll(model.walked());
                } while (cursor != 0);
                assertThat(seen).hasSize(size).doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void randomElementsAreUniform() {
        try (Model model = new Model()) {
            IntStream.range(0, 60).forEach(i -> model.add("key" + i));
            Random random = new Random(3);
            Map<Long, Integer> draws = new HashMap<>();
            for (int i = 0; i < 60_000; i++) {
                draws.merge(HashTables.random(model.table, random), 1, Integer::sum);
            }
            assertThat(draws.values()).hasSize(60).allMatch(count -> count > 850 && count < 1150);
        }
    }
}
