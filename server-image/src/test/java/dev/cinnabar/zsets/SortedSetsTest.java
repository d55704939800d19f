package dev.cinnabar.zsets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.config.Config;
import dev.cinnabar.keyspace.Compactor;
import dev.cinnabar.keyspace.Disposal;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.memory.Slices;
import dev.cinnabar.table.KeyHash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both forms against a sorted list. Closing the allocator fails a test that has leaked. */
class SortedSetsTest {
    private record Item(double score, String member) {}

    private static final Comparator<Item> ORDER =
            Comparator.comparingDouble(Item::score).thenComparing(Item::member);

    private final Allocator allocator = Allocator.create();
    private final SplittableRandom random = new SplittableRandom(1);
    private final Keyspace keyspace = new Keyspace(allocator, 1, random);
    private final Config config = Config.defaults();
    private final SortedSets type = new SortedSets(allocator, config);
    private final SortedSetEditor editor = new SortedSetEditor(type);
    private final SortedSetView view = new SortedSetView(allocator);
    private final Slices slices = new Slices();
    private final List<Item> ordered = new ArrayList<>();
    private final Map<String, Item> byMember = new HashMap<>();

    @BeforeEach
    void register() {
        keyspace.register(ValueType.ZSET, type);
    }

    @AfterEach
    void close() {
        keyspace.close();
        allocator.close();
        slices.close();
    }

    @ParameterizedTest(name = "{0} members padded by up to {1}, {2} in a listpack")
    @CsvSource({"8, 0, 128", "100, 20, 128", "50, 300, 128", "300, 0, 128", "3000, 30, 100000", "9000, 0, 0"})
    void followsTheModelWhileGrowingAndShrinking(int members, int padding, int listpackEntries) {
        config.set(List.of(Map.entry("zset-max-listpack-entries", Integer.toString(listpackEntries))));
        for (int round = 0; round < Math.max(1, 1000 / members); round++) {
            int scoreBits = random.nextInt(1, 60);
            for (int i = 0; i < 2 * members; i++) {
                String member = member(random.nextInt(members), padding);
                if (random.nextInt(6) == 0) {
                    remove(member);
                } else {
                    put(member, score(scoreBits));
                }
                checkSearches(member(random.nextInt(members), padding));
            }
            checkWhole("z");
            while (!ordered.isEmpty()) {
                int rank = random.nextInt(ordered.size());
                removeRange(rank, random.nextInt(Math.min(ordered.size() - rank, 1 + members / 30)) + 1);
                checkSearches(member(random.nextInt(members), padding));
            }
            assertThat(key("z").exists()).isFalse();
        }
    }

    @Test
    void aQueueKeepsItsNodesFullAndItsOrder() {
        for (int i = 0; i < 9000; i++) {
            put("m" + i, i);
            if (i % 3 == 0) {
                removeRange(i % 2 == 0 ? 0 : ordered.size() - 1, 1);
            }
        }
        checkWhole("z");
        // An element of 16 bytes, about as much in the table, and a slot of 14 in a full leaf.
        assertThat(key("z").footprint(0)).isLessThan(52L * ordered.size());
    }

    @Test
    void aFewLongMembersStayPackedUnderRedisName() {
        put("m".repeat(200), 1);
        assertThat(key("z").encodingName()).isEqualTo("skiplist");
        assertThat(key("z").footprint(0)).isLessThan(240);
    }

    @Test
    void theFootprintIsWhatWasAllocated() {
        long before = allocator.usedBytes();
        fill(3000);
        removeRange(100, 1500);
        assertThat(key("z").footprint(0)).isEqualTo(allocator.usedBytes() - before + Long.BYTES);
    }

    @Test
    void aCopyOutlivesItsOriginalWhichIsFreedInSlices() {
        fill(3000);
        WritableKey copy = key("copy");
        copy.copyFrom(key("z"));
        copy.commit(KeyEvent.UNNAMED);
        WritableKey original = key("z");
        original.delete(Disposal.LAZILY);
        original.commit(KeyEvent.DEL);
        int steps = 0;
        while (keyspace.reclaimer().step()) {
            steps++;
        }
        assertThat(steps).isGreaterThan(30);
        checkWhole("copy");
    }

    @Test
    void compactionReturnsMemoryWhileTheSetChanges() {
        fill(30_000);
        for (int rank = 0; rank < ordered.size(); rank += 60) {
            removeRange(rank, Math.min(400, ordered.size() - rank));
        }
        Compactor compactor = new Compactor(keyspace);
        compactor.start();
        long sparse = allocator.residentBytes();
        while (compactor.step()) {
            put(member(random.nextInt(30_000), 0), score(20));
            removeRange(random.nextInt(ordered.size()), 1);
        }
        allocator.trim();
        assertThat(allocator.residentBytes()).isLessThan(sparse);
        assertThat(allocator.compactableBytes()).isLessThan(256 * 1024);
        checkWhole("z");
        List.copyOf(byMember.keySet()).forEach(this::remove);
    }

    private void fill(int members) {
        for (int i = 0; i < members; i++) {
            put(member(i, 0), score(20));
        }
    }

    private static String member(int number, int padding) {
        return number == 0 ? "" : "\u00e9".repeat(number * 31 % (padding + 1)) + number;
    }

    private double score(int bits) {
        return switch (random.nextInt(200)) {
            case 0 -> random.nextBoolean() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            case 1 -> random.nextDouble();
            default -> (double) (random.nextLong() >> (Long.SIZE - random.nextInt(1, bits + 1)));
        };
    }

    private void put(String member, double score) {
        Slice bytes = slices.of(member);
        edit(set -> {
            if (Double.isNaN(set.view().scoreOf(bytes))) {
                set.addMissing(bytes, score);
            } else {
                set.rescoreFound(bytes, score);
            }
        });
        forget(member);
        Item item = new Item(score, member);
        byMember.put(member, item);
        ordered.add(-1 - Collections.binarySearch(ordered, item, ORDER), item);
    }

    private void remove(String member) {
        edit(set -> assertThat(set.remove(slices.of(member))).isEqualTo(byMember.containsKey(member)));
        forget(member);
    }

    private void removeRange(int rank, int members) {
        edit(set -> set.removeRange(rank, members));
        List<Item> removed = ordered.subList(rank, rank + members);
        removed.forEach(item -> byMember.remove(item.member()));
        removed.clear();
    }

    private void forget(String member) {
        Item old = byMember.remove(member);
        if (old != null) {
            ordered.remove(Collections.binarySearch(ordered, old, ORDER));
        }
    }

    private void edit(Consumer<SortedSetEditor> change) {
        editor.open(key("z"));
        change.accept(editor);
        editor.commit(KeyEvent.UNNAMED);
        assertThat(keyspace.endCommand()).isTrue();
    }

    private void checkSearches(String member) {
        view.open(key("z"));
        assertThat(view.size()).isEqualTo(ordered.size());
        Item item = byMember.get(member);
        assertThat(Double.valueOf(view.scoreOf(slices.of(member))))
                .isEqualTo(Double.valueOf(item == null ? Double.NaN : item.score()));
        if (item != null) {
            assertThat(view.rankOfFound()).isEqualTo(Collections.binarySearch(ordered, item, ORDER));
            int first = Collections.binarySearch(ordered, new Item(item.score(), ""), ORDER);
            assertThat(view.countBelow(item.score())).isEqualTo(first < 0 ? -1 - first : first);
        }
        if (!ordered.isEmpty()) {
            int rank = random.nextInt(ordered.size());
            view.ascend(rank, 1);
            assertThat(walked()).isEqualTo(List.of(ordered.get(rank)));
        }
    }

    private void checkWhole(String name) {
        view.open(key(name));
        view.ascend(0, view.size());
        assertThat(walked()).isEqualTo(ordered);
        view.descend(view.size() - 1, view.size());
        assertThat(walked()).isEqualTo(ordered.reversed());
    }

    private List<Item> walked() {
        var items = new ArrayList<Item>();
        while (view.next()) {
            items.add(new Item(view.score(), view.member().text(1000)));
        }
        return items;
    }

    private WritableKey key(String name) {
        Slice bytes = slices.of(name);
        return keyspace.find(keyspace.database(0), bytes, KeyHash.of(bytes));
    }
}
