package dev.cinnabar.memory;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CheckingAllocatorTest {
    private final CheckingAllocator allocator = new CheckingAllocator();

    @Test
    void catchesAnOverrunOnEitherSide() {
        long block = allocator.allocate(10);
        Memory.putShort(block + 8, 1);

        assertThatThrownBy(() -> Memory.putShort(block + 9, 1)).hasMessageContaining("overrun");
        assertThatThrownBy(() -> Memory.getByte(block - 1)).hasMessageContaining("overrun");
        assertThatThrownBy(() -> Memory.fill(block, 11, 0)).hasMessageContaining("overrun");
    }

    @Test
    void catchesUseAfterFreeAndAfterAResize() {
        long freed = allocator.allocate(10);
        allocator.free(freed, 10);
        long resized = allocator.allocate(10);
        allocator.reallocate(resized, 10, 11);

        assertThatThrownBy(() -> Memory.getByte(freed)).hasMessageContaining("use after free");
        assertThatThrownBy(() -> Memory.getByte(resized)).hasMessageContaining("use after free");
        assertThatThrownBy(() -> allocator.free(freed, 10)).hasMessageContaining("not a live block");
    }

    @Test
    void catchesAFreeWithTheWrongSizeAndALeak() {
        long block = allocator.allocate(10);

        assertThatThrownBy(() -> allocator.free(block, 9)).hasMessageContaining("was said to have 9");
        assertThatThrownBy(allocator::close).hasMessage("leak: live blocks by size {10=1}");
    }
}
