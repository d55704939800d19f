package dev.cinnabar.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdTreeTest {
    @AutoClose
    private final Allocator allocator = RestlessAllocator.create(_ -> {});

    private final IdTree tree = new IdTree(allocator, Long.BYTES);
    private final TreeSet<Long> model = new TreeSet<>();
    private final long head = allocator.allocate(IdTree.HEAD_BYTES);

    @BeforeEach
    void clear() {
        Memory.fill(head, IdTree.HEAD_BYTES, 0);
        tree.point(head);
    }

    @AfterEach
    void free() {
        while (tree.freeLeaf()) {
            assertThat(tree.size()).isLessThan(model.size()).isNotNegative();
        }
        allocator.free(head, IdTree.HEAD_BYTES);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void agreesWithASortedSetWhileItGrowsAndShrinks(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int step = 0; step < 30_000; step++) {
            long number = random.nextLong(-5000, 5000);
            if (random.nextInt(10) < (step % 15_000 < 7000 ? 9 : 1)) {
                insert(random.nextInt(4) == 0 && !model.isEmpty() ? model.last() + 1 : number);
            } else if (!model.isEmpty()) {
                remove(model.ceiling(number) == null ? model.last() : model.ceiling(number));
            }
            if (step % 20 == 0) {
                tree.compactLeaf(_ -> {});
            }
            assertThat(Arrays.asList(
                            read(tree.atOrAfter(id(number))),
                            read(tree.after(id(number))),
                            read(tree.atOrBefore(id(number))),
                            read(tree.before(id(number)))))
                    .isEqualTo(Arrays.asList(
                            model.ceiling(number), model.higher(number), model.floor(number), model.lower(number)));
        }
        assertThat(tree.size()).isEqualTo(model.size());
        model.forEach(number -> assertThat(read(tree.find(id(number)))).isEqualTo(number));
    }

    @Test
    void ascendingIdsFillTheNodesAndThinningGivesMemoryBack() {
        for (long number = 0; number < 10_000; number++) {
            insert(number);
        }
        assertThat(allocator.usedBytes()).isLessThan(10_000 * 28);
        for (long number = 0; number < 10_000; number++) {
            if (number % 32 != 0) {
                remove(number);
            }
        }
        assertThat(allocator.usedBytes()).isLessThan(tree.size() * 28 * 4);
    }

    private void insert(long number) {
        if (model.add(number)) {
            Memory.putLong(tree.insert(id(number)) + StreamId.BYTES, number);
        }
    }

    private void remove(long number) {
        model.remove(number);
        tree.remove(id(number));
    }

    /** Keeps the order, and has both parts on both sides of the sign bit. */
    private static StreamId id(long number) {
        StreamId id = new StreamId();
        id.set((number >> 2) ^ Long.MIN_VALUE, number << 62);
        return id;
    }

    private static Long read(long record) {
        return record == 0 ? null : Memory.getLong(record + StreamId.BYTES);
    }
}
