package dev.cinnabar.hashes;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * The fields of a table that expire, as a four-way heap with the earliest deadline on top. Each field's timer holds its
 * place, so any deadline can be changed or removed in logarithmic time.
 *
 * <pre>
 * the header: 0 address of the slots   8 size, 4 bytes   12 capacity, 4 bytes
 * a slot:     0 deadline               8 address of the field
 * </pre>
 *
 * Up to 16 KiB of slots are one block, which doubles. More lie in segments of that size, and the header points to their
 * directory, so growth never copies the heap or needs much memory at once.
 */
final class DeadlineHeap {
    static final int HEADER_BYTES = 16;
    /** The earliest deadline when there is none. */
    static final long NONE = Long.MAX_VALUE;

    private static final int SIZE = 8;
    private static final int CAPACITY = 12;
    private static final int SLOT_BYTES = 16;
    private static final int FIELD = 8;
    private static final int WAYS = 4;
    private static final int SEGMENT_SHIFT = 10;
    private static final int SEGMENT_SLOTS = 1 << SEGMENT_SHIFT;
    private static final long SEGMENT_BYTES = (long) SEGMENT_SLOTS * SLOT_BYTES;

    private final Allocator allocator;

    DeadlineHeap(Allocator allocator) {
        this.allocator = allocator;
    }

    static void initialize(long heap) {
        Memory.fill(heap, HEADER_BYTES, 0);
    }

    static long earliest(long heap) {
        return size(heap) == 0 ? NONE : deadlineAt(heap, 0);
    }

    static long earliestField(long heap) {
        return fieldAt(heap, 0);
    }

    static long deadline(long heap, long field) {
        return deadlineAt(heap, place(field));
    }

    static int place(long field) {
        return (int) Field.timer(field);
    }

    /** Gives a place another deadline, or the new address of its field. */
    static void set(long heap, int place, long deadline, long field) {
        int hole = place;
        while (hole > 0 && deadlineAt(heap, (hole - 1) / WAYS) > deadline) {
            hole = fill(heap, hole, (hole - 1) / WAYS);
        }
        for (int child = earliestChild(heap, hole);
                child != 0 && deadlineAt(heap, child) < deadline;
                child = earliestChild(heap, hole)) {
            hole = fill(heap, hole, child);
        }
        write(heap, hole, deadline, field);
    }

    /** Records the new address of a field whose timer is intact. */
    static void repoint(long heap, long field) {
        Memory.putLong(slot(heap, place(field)) + FIELD, field);
    }

    static long footprint(long heap) {
        int capacity = capacity(heap);
        return capacity == 0 ? 0 : Allocator.footprint(topBytes(capacity)) + segments(capacity) * SEGMENT_BYTES;
    }

    void add(long heap, long deadline, long field) {
        int size = size(heap);
        if (size == capacity(heap)) {
            grow(heap);
        }
        Memory.putInt(heap + SIZE, size + 1);
        set(heap, size, deadline, field);
    }

    void remove(long heap, long field) {
        int last = size(heap) - 1;
        Memory.putInt(heap + SIZE, last);
        if (place(field) != last) {
            set(heap, place(field), deadlineAt(heap, last), fieldAt(heap, last));
        }
        int capacity = capacity(heap);
        if (last == 0) {
            free(heap, Integer.MAX_VALUE);
        } else if (capacity > SEGMENT_SLOTS && capacity - last > SEGMENT_SLOTS + SEGMENT_SLOTS / 2) {
            dropSegment(heap);
        } else if (capacity <= SEGMENT_SLOTS && last <= capacity / 4) {
            resizeTop(heap, capacity / 2);
        }
    }

    /** Gives a bytewise copy of a header blocks of its own. The slots still point to the old fields. */
    void duplicate(long heap) {
        int capacity = capacity(heap);
        if (capacity > 0) {
            copyBlock(heap, topBytes(capacity));
        }
        for (int segment = 0; segment < segments(capacity); segment++) {
            copyBlock(segmentPointer(heap, segment), SEGMENT_BYTES);
        }
    }

    /** Frees up to so many segments, or all that is left. Returns whether no block remains. */
    boolean free(long heap, int most) {
        for (int i = 0; i < most && capacity(heap) > SEGMENT_SLOTS; i++) {
            dropSegment(heap);
        }
        if (capacity(heap) > 0 && capacity(heap) <= SEGMENT_SLOTS) {
            allocator.free(Memory.getLong(heap), topBytes(capacity(heap)));
            initialize(heap);
        }
        return capacity(heap) == 0;
    }

    /** Relocates a segment that a scan cursor picks. The table has more buckets than this has segments. */
    void compact(long heap, long cursor) {
        int capacity = capacity(heap);
        if (capacity > 0) {
            relocate(heap, topBytes(capacity));
        }
        if (capacity > SEGMENT_SLOTS) {
            relocate(segmentPointer(heap, Math.floorMod(cursor, segments(capacity))), SEGMENT_BYTES);
        }
    }

    /** The child with the earliest deadline, or 0 if there is no child. */
    private static int earliestChild(long heap, int parent) {
        long first = (long) parent * WAYS + 1;
        long end = Math.min(first + WAYS, size(heap));
        int earliest = 0;
        for (long child = first; child < end; child++) {
            if (earliest == 0 || deadlineAt(heap, (int) child) < deadlineAt(heap, earliest)) {
                earliest = (int) child;
            }
        }
        return earliest;
    }

    /** Moves a slot into the hole, and returns the hole that this leaves. */
    private static int fill(long heap, int hole, int from) {
        write(heap, hole, deadlineAt(heap, from), fieldAt(heap, from));
        return from;
    }

    private static void write(long heap, int place, long deadline, long field) {
        long slot = slot(heap, place);
        Memory.putLong(slot, deadline);
        Memory.putLong(slot + FIELD, field);
        Field.setTimer(field, place);
    }

    private void grow(long heap) {
        int capacity = capacity(heap);
        if (capacity == 0) {
            setTop(heap, allocator.allocate(topBytes(1)), 1);
            return;
        }
        if (capacity < SEGMENT_SLOTS) {
            resizeTop(heap, 2 * capacity);
            return;
        }
        if (capacity == SEGMENT_SLOTS) {
            long directory = allocator.allocate(topBytes(2 * SEGMENT_SLOTS));
            Memory.putLong(directory, Memory.getLong(heap));
            setTop(heap, directory, 2 * SEGMENT_SLOTS);
        } else {
            resizeTop(heap, capacity + SEGMENT_SLOTS);
        }
        Memory.putLong(segmentPointer(heap, capacity >>> SEGMENT_SHIFT), allocator.allocate(SEGMENT_BYTES));
    }

    private void dropSegment(long heap) {
        int capacity = capacity(heap);
        allocator.free(Memory.getLong(segmentPointer(heap, segments(capacity) - 1)), SEGMENT_BYTES);
        if (segments(capacity) > 2) {
            resizeTop(heap, capacity - SEGMENT_SLOTS);
        } else {
            long only = Memory.getLong(segmentPointer(heap, 0));
            allocator.free(Memory.getLong(heap), topBytes(capacity));
            setTop(heap, only, SEGMENT_SLOTS);
        }
    }

    private void resizeTop(long heap, int capacity) {
        setTop(
                heap,
                allocator.reallocate(Memory.getLong(heap), topBytes(capacity(heap)), topBytes(capacity)),
                capacity);
    }

    private void copyBlock(long pointer, long bytes) {
        long copy = allocator.allocate(bytes);
        Memory.copy(Memory.getLong(pointer), copy, bytes);
        Memory.putLong(pointer, copy);
    }

    private void relocate(long pointer, long bytes) {
        Memory.putLong(pointer, allocator.relocate(Memory.getLong(pointer), bytes));
    }

    private static void setTop(long heap, long block, int capacity) {
        Memory.putLong(heap, block);
        Memory.putInt(heap + CAPACITY, capacity);
    }

    /** The size of the block that the header points to. */
    private static long topBytes(int capacity) {
        return capacity <= SEGMENT_SLOTS
                ? (long) capacity * SLOT_BYTES
                : Long.highestOneBit(2L * segments(capacity) - 1) * Long.BYTES;
    }

    /** The number of segments in the directory, or 0 if there is no directory. */
    private static int segments(int capacity) {
        return capacity <= SEGMENT_SLOTS ? 0 : capacity >>> SEGMENT_SHIFT;
    }

    private static long segmentPointer(long heap, int segment) {
        return Memory.getLong(heap) + (long) segment * Long.BYTES;
    }

    private static long slot(long heap, int place) {
        long segment =
                Memory.getLong(capacity(heap) <= SEGMENT_SLOTS ? heap : segmentPointer(heap, place >>> SEGMENT_SHIFT));
        return segment + (long) (place & (SEGMENT_SLOTS - 1)) * SLOT_BYTES;
    }

    private static long deadlineAt(long heap, int place) {
        return Memory.getLong(slot(heap, place));
    }

    private static long fieldAt(long heap, int place) {
        return Memory.getLong(slot(heap, place) + FIELD);
    }

    private static int size(long heap) {
        return Memory.getInt(heap + SIZE);
    }

    private static int capacity(long heap) {
        return Memory.getInt(heap + CAPACITY);
    }
}
