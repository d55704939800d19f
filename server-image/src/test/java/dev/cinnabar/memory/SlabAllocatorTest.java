package dev.cinnabar.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SlabAllocatorTest {
    private record Block(long address, int size, int fill) {}

    @Property(tries = 10, seed = "1")
    void blocksKeepTheirBytesAndAllMemoryComesBack(@ForAll long seed) {
        Random random = new Random(seed);
        try (SlabAllocator allocator = new SlabAllocator()) {
            List<Block> blocks = new ArrayList<>();
            for (int step = 0; step < 2000; step++) {
                int size = 1 + random.nextInt(1 << random.nextInt(19));
                if (blocks.isEmpty() || random.nextInt(5) < 3) {
                    blocks.add(filled(allocator.allocate(size), size, step));
                    continue;
                }
                Block block = blocks.remove(random.nextInt(blocks.size()));
                if (random.nextBoolean()) {
                    verify(block, block.size);
                    allocator.free(block.address, block.size);
                } else {
                    long moved = allocator.reallocate(block.address, block.size, size);
                    verify(new Block(moved, size, block.fill), Math.min(size, block.size));
                    blocks.add(filled(moved, size, step));
                }
            }
            assertThat(allocator.usedBytes())
                    .isEqualTo(blocks.stream()
                            .mapToLong(block -> Allocator.footprint(block.size))
                            .sum())
                    .isLessThanOrEqualTo(allocator.residentBytes());

            blocks.forEach(block -> verify(block, block.size));
            blocks.forEach(block -> allocator.free(block.address, block.size));
            allocator.trim();
            assertThat(allocator.usedBytes()).isZero();
            assertThat(allocator.residentBytes()).isZero();
        }
    }

    @Test
    void compactionReturnsTheSlabsThatScatteredBlocksHeld() {
        try (SlabAllocator allocator = new SlabAllocator()) {
            List<Block> blocks = IntStream.range(0, 20_000)
                    .mapToObj(i -> filled(allocator.allocate(200), 200, i))
                    .toList();
            blocks.stream().filter(block -> block.fill % 10 != 0).forEach(block -> allocator.free(block.address, 200));
            long before = allocator.residentBytes();
            long promised = allocator.compactableBytes();

            allocator.beginCompaction();
            blocks.stream()
                    .filter(block -> block.fill % 10 == 0)
                    .forEach(block -> verify(new Block(allocator.relocate(block.address, 200), 200, block.fill), 200));
            allocator.endCompaction();
            allocator.trim();

            assertThat(promised).isGreaterThan(before * 3 / 4);
            assertThat(allocator.residentBytes()).isLessThanOrEqualTo(before - promised);
        }
    }

    @Test
    void theCeilingRefusesLargeBlocksUntilAnotherThreadHasReleasedOne() {
        try (SlabAllocator allocator = new SlabAllocator()) {
            allocator.setCeiling(40 << 20);
            long block = allocator.allocate(30 << 20);

            assertThat(allocator.canGrow(0, 20 << 20)).isFalse();
            assertThat(allocator.canGrow(30 << 20, 31 << 20))
                    .as("growth in place")
                    .isTrue();
            allocator.free(block, 30 << 20);
            assertThat(allocator.canGrow(0, 20 << 20)).isTrue();
        }
    }

    private static Block filled(long address, int size, int fill) {
        Memory.fill(address, size, fill);
        return new Block(address, size, fill);
    }

    private static void verify(Block block, int length) {
        byte[] actual = new byte[length];
        byte[] expected = new byte[length];
        Memory.copy(block.address, actual, 0, length);
        Arrays.fill(expected, (byte) block.fill);
        assertThat(Arrays.mismatch(actual, expected)).isEqualTo(-1);
    }
}
