package dev.cinnabar.lists;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * A run of {@link Element}s in a block of its own, with free space on either side so that both ends change without
 * moving the rest. A chunk is named by the address of its slot in the {@link Directory}:
 *
 * <pre>
 *  0 address of the block
 *  8 ordinal of the first element; only differences between ordinals mean anything
 * 16 size of the block, 0 if there is none yet
 * 20 offset of the run in the block
 * 24 bytes of the run
 * 28 number of elements
 * </pre>
 */
final class Chunk {
    static final int SLOT_BYTES = 32;

    private static final int ORDINAL = 8;
    private static final int CAPACITY = 16;
    private static final int START = 20;
    private static final int BYTES = 24;
    private static final int COUNT = 28;

    private Chunk() {}

    static void initialize(long chunk, long ordinal) {
        place(chunk, 0, 0, 0);
        setOrdinal(chunk, ordinal);
        Memory.putInt(chunk + BYTES, 0);
        Memory.putInt(chunk + COUNT, 0);
    }

    static long begin(long chunk) {
        return block(chunk) + start(chunk);
    }

    static long end(long chunk) {
        return begin(chunk) + bytes(chunk);
    }

    static int bytes(long chunk) {
        return Memory.getInt(chunk + BYTES);
    }

    static int count(long chunk) {
        return Memory.getInt(chunk + COUNT);
    }

    static int capacity(long chunk) {
        return Memory.getInt(chunk + CAPACITY);
    }

    static long ordinal(long chunk) {
        return Memory.getLong(chunk + ORDINAL);
    }

    static void setOrdinal(long chunk, long ordinal) {
        Memory.putLong(chunk + ORDINAL, ordinal);
    }

    /**
     * Opens a gap for elements at an offset in the run, and returns its address.
     *
     * @param roomyBytes the size to ask for, if the block is too small and that is enough
     */
    static long open(Allocator allocator, long chunk, int offset, int gap, int count, int roomyBytes) {
        int start = start(chunk);
        int bytes = bytes(chunk);
        long begin = block(chunk) + start;
        if (offset <= bytes / 2 && gap <= start) {
            move(begin, begin - gap, offset);
            Memory.putInt(chunk + START, start - gap);
        } else if (offset >= bytes / 2 && gap <= capacity(chunk) - start - bytes) {
            move(begin + offset, begin + offset + gap, bytes - offset);
        } else {
            rearrange(allocator, chunk, offset, gap, roomyBytes);
        }
        account(chunk, gap, count);
        return begin(chunk) + offset;
    }

    /** Takes elements out at an offset in the run, by moving the shorter side. */
    static void close(long chunk, int offset, int gap, int count) {
        long begin = begin(chunk);
        int after = bytes(chunk) - offset - gap;
        if (offset < after) {
            move(begin, begin + gap, offset);
            Memory.putInt(chunk + START, start(chunk) + gap);
        } else {
            move(begin + offset + gap, begin + offset, after);
        }
        account(chunk, -gap, -count);
    }

    /** Adds a copy of a run that lies elsewhere. */
    static void append(Allocator allocator, long chunk, long run, int bytes, int count) {
        Memory.copy(run, open(allocator, chunk, bytes(chunk), bytes, count, 0), bytes);
    }

    /** Gives back the free space, if that is more than an eighth of the run. */
    static void trim(Allocator allocator, long chunk) {
        int bytes = bytes(chunk);
        int capacity = (int) Allocator.footprint(bytes);
        if (capacity(chunk) - capacity > bytes / 8) {
            long block = copyRun(allocator, chunk, capacity);
            free(allocator, chunk);
            place(chunk, block, capacity, 0);
        }
    }

    /** Gives a copy of a slot a block of its own. */
    static void duplicate(Allocator allocator, long chunk) {
        place(chunk, copyRun(allocator, chunk, capacity(chunk)), capacity(chunk), 0);
    }

    static void relocate(Allocator allocator, long chunk) {
        Memory.putLong(chunk, allocator.relocate(block(chunk), capacity(chunk)));
    }

    static void free(Allocator allocator, long chunk) {
        if (capacity(chunk) > 0) {
            allocator.free(block(chunk), capacity(chunk));
        }
    }

    /** Lays the run out anew around a gap, with the free space on the side where the gap is. */
    private static void rearrange(Allocator allocator, long chunk, int offset, int gap, int roomyBytes) {
        int bytes = bytes(chunk);
        long from = begin(chunk);
        boolean grows = bytes + gap > capacity(chunk);
        int capacity = grows ? (int) Allocator.footprint(Math.max(bytes + gap, roomyBytes)) : capacity(chunk);
        long block = grows ? allocator.allocate(capacity) : block(chunk);
        int start = offset <= bytes / 2 && bytes > 0 ? capacity - bytes - gap : 0;
        long to = block + start;
        if (to < from) {
            move(from, to, offset);
            move(from + offset, to + offset + gap, bytes - offset);
        } else {
            move(from + offset, to + offset + gap, bytes - offset);
            move(from, to, offset);
        }
        if (grows) {
            free(allocator, chunk);
        }
        place(chunk, block, capacity, start);
    }

    private static long copyRun(Allocator allocator, long chunk, int capacity) {
        long block = allocator.allocate(capacity);
        Memory.copy(begin(chunk), block, bytes(chunk));
        return block;
    }

    private static void move(long from, long to, int bytes) {
        if (bytes > 0) {
            Memory.copy(from, to, bytes);
        }
    }

    private static void account(long chunk, int bytes, int count) {
        Memory.putInt(chunk + BYTES, bytes(chunk) + bytes);
        Memory.putInt(chunk + COUNT, count(chunk) + count);
    }

    private static void place(long chunk, long block, int capacity, int start) {
        Memory.putLong(chunk, block);
        Memory.putInt(chunk + CAPACITY, capacity);
        Memory.putInt(chunk + START, start);
    }

    private static long block(long chunk) {
        return Memory.getLong(chunk);
    }

    private static int start(long chunk) {
        return Memory.getInt(chunk + START);
    }
}
