package dev.cinnabar.streams;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;

/**
 * A view of named blocks in the order of their names: a stream's groups, or a group's consumers. Each block is a body
 * of fixed size and then its name. The head lies inside its owner, and is all zeroes at first:
 *
 * <pre>
 * 0  the address of an array of the blocks' addresses
 * 8  the number of blocks, 4 bytes
 * 12 room for so many, 4 bytes
 * </pre>
 */
final class Roster {
    static final int HEAD_BYTES = 16;

    private static final int COUNT = 8;
    private static final int CAPACITY = 12;

    private final Allocator allocator;
    private final int bodyBytes;
    private long head;

    Roster(Allocator allocator, int bodyBytes) {
        this.allocator = allocator;
        this.bodyBytes = bodyBytes;
    }

    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    Roster point(long address) {
        head = address;
        return this;
    }

    int count() {
        return Memory.getInt(head + COUNT);
    }

    long get(int index) {
        return Memory.getLong(slot(index));
    }

    /** The index of a name; or, if it is missing, the complement of the index at which it belongs. */
    int indexOf(Slice name) {
        int low = 0;
        int high = count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            long stored = get(middle) + bodyBytes;
            int order =
                    Memory.compare(name.address(), name.length(), StoredKey.bytes(stored), StoredKey.length(stored));
            if (order == 0) {
                return middle;
            } else if (order > 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return ~low;
    }

    /** The block with a name, or 0. */
    long find(Slice name) {
        int index = indexOf(name);
        return index < 0 ? 0 : get(index);
    }

    /** Adds a block with a new name and a body of zeroes. */
    long add(Slice name) {
        int index = ~indexOf(name);
        int count = count();
        if (count == capacity()) {
            resize(Math.max(1, 2 * count));
        }
        long block = allocator.allocate((long) bodyBytes + StoredKey.size(name.length()));
        Memory.fill(block, bodyBytes, 0);
        StoredKey.write(block + bodyBytes, name);
        Memory.copy(slot(index), slot(index + 1), bytes(count - index));
        Memory.putLong(slot(index), block);
        Memory.putInt(head + COUNT, count + 1);
        return block;
    }

    /** Frees a block, which must own no others. */
    void remove(int index) {
        int left = count() - 1;
        allocator.free(get(index), size(get(index)));
        Memory.copy(slot(index + 1), slot(index), bytes(left - index));
        Memory.putInt(head + COUNT, left);
        if (left <= capacity() / 4) {
            resize(2 * left);
        }
    }

    /** Gives a bytewise copy of a head an array, and bytewise copies of the blocks, of its own. */
    void duplicate() {
        if (count() > 0) {
            Memory.putLong(head, copy(slot(0), bytes(capacity())));
        }
        for (int i = 0; i < count(); i++) {
            Memory.putLong(slot(i), copy(get(i), size(get(i))));
        }
    }

    void relocateArray() {
        if (count() > 0) {
            Memory.putLong(head, allocator.relocate(slot(0), bytes(capacity())));
        }
    }

    long relocate(int index) {
        long moved = allocator.relocate(get(index), size(get(index)));
        Memory.putLong(slot(index), moved);
        return moved;
    }

    long arrayFootprint() {
        return count() == 0 ? 0 : Allocator.footprint(bytes(capacity()));
    }

    long footprint(int index) {
        return Allocator.footprint(size(get(index)));
    }

    private void resize(int capacity) {
        long array = 0;
        if (capacity() == 0) {
            array = allocator.allocate(bytes(capacity));
        } else if (capacity == 0) {
            allocator.free(slot(0), bytes(capacity()));
        } else {
            array = allocator.reallocate(slot(0), bytes(capacity()), bytes(capacity));
        }
        Memory.putLong(head, array);
        Memory.putInt(head + CAPACITY, capacity);
    }

    private long copy(long block, long size) {
        long copy = allocator.allocate(size);
        Memory.copy(block, copy, size);
        return copy;
    }

    private long size(long block) {
        return StoredKey.end(block + bodyBytes) - block;
    }

    private int capacity() {
        return Memory.getInt(head + CAPACITY);
    }

    private long slot(int index) {
        return Memory.getLong(head) + bytes(index);
    }

    private static long bytes(int slots) {
        return (long) slots * Long.BYTES;
    }
}
