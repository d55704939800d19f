package dev.cinnabar.lists;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * The {@link Chunk}s of a list, in a ring of slots. Their ordinals run on from one to the next, so an index is found by
 * bisection. Whatever has to shift, slots or ordinals, shifts on the shorter side, and so costs nothing at either end.
 *
 * <p>The root is the key's value:
 *
 * <pre>
 *  0 address of the ring
 *  8 number of elements
 * 16 bytes of all runs
 * 24 slots in the ring, a power of two
 * 28 slot of the first chunk
 * 32 number of chunks
 * </pre>
 */
final class Directory {
    static final int ROOT_BYTES = 36;

    private static final int SIZE = 8;
    private static final int BYTES = 16;
    private static final int SLOTS = 24;
    private static final int FIRST = 28;
    private static final int CHUNKS = 32;

    private static final int LEAST_SLOTS = 2;
    private static final int SLOTS_PER_COMPACTION_STEP = 8;

    private Directory() {}

    static void create(Allocator allocator, long root) {
        Memory.fill(root, ROOT_BYTES, 0);
        Memory.putLong(root, allocator.allocate(ringBytes(LEAST_SLOTS)));
        Memory.putInt(root + SLOTS, LEAST_SLOTS);
    }

    static long size(long root) {
        return Memory.getLong(root + SIZE);
    }

    static long bytes(long root) {
        return Memory.getLong(root + BYTES);
    }

    static int chunks(long root) {
        return Memory.getInt(root + CHUNKS);
    }

    static void account(long root, long addedCount, long addedBytes) {
        Memory.putLong(root + SIZE, size(root) + addedCount);
        Memory.putLong(root + BYTES, bytes(root) + addedBytes);
    }

    /** The chunk with a number. Adding or removing a chunk invalidates it. */
    static long chunk(long root, int number) {
        return ring(root) + (long) ((first(root) + number) & (slots(root) - 1)) * Chunk.SLOT_BYTES;
    }

    /** The index in the list of a chunk's first element. */
    static long firstIndex(long root, int number) {
        return Chunk.ordinal(chunk(root, number)) - Chunk.ordinal(chunk(root, 0));
    }

    /** The number of the chunk that holds an index; the last one for the list's size. */
    static int find(long root, long index) {
        long head = chunk(root, 0);
        if (index < Chunk.count(head)) {
            return 0;
        }
        long ordinal = Chunk.ordinal(head) + index;
        int low = 0;
        int high = chunks(root) - 1;
        for (int probe = high; low < high; probe = (low + high + 1) >>> 1) {
            if (Chunk.ordinal(chunk(root, probe)) <= ordinal) {
                low = probe;
            } else {
                high = probe - 1;
            }
        }
        return low;
    }

    /** Adds an empty chunk, which gets this number. */
    static long add(Allocator allocator, long root, int number) {
        int chunks = chunks(root);
        if (chunks == slots(root)) {
            resize(allocator, root, 2 * chunks);
        }
        long ordinal = number > 0 ? ordinalAfter(root, number - 1) : chunks > 0 ? Chunk.ordinal(chunk(root, 0)) : 0;
        if (number < chunks - number) {
            moveFirst(root, -1);
            for (int i = 0; i < number; i++) {
                move(root, i + 1, i);
            }
        } else {
            for (int i = chunks; i > number; i--) {
                move(root, i - 1, i);
            }
        }
        Memory.putInt(root + CHUNKS, chunks + 1);
        Chunk.initialize(chunk(root, number), ordinal);
        return chunk(root, number);
    }

    /** Removes the slots of chunks that have been freed or moved, and mends the ordinals there. */
    static void remove(Allocator allocator, long root, int number, int count) {
        int chunks = chunks(root) - count;
        if (count > 0 && number < chunks - number) {
            for (int i = number - 1; i >= 0; i--) {
                move(root, i, i + count);
            }
            moveFirst(root, count);
        } else if (count > 0) {
            for (int i = number; i < chunks; i++) {
                move(root, i + count, i);
            }
        }
        Memory.putInt(root + CHUNKS, chunks);
        mend(root, number);
        if (chunks > 0 && chunks <= slots(root) / 8) {
            resize(allocator, root, 4 * Integer.highestOneBit(chunks));
        }
    }

    /** Makes the ordinals run on into a chunk, after the one before it has gained or lost elements. */
    static void mend(long root, int number) {
        int chunks = chunks(root);
        if (number > 0 && number < chunks) {
            long gap = Chunk.ordinal(chunk(root, number)) - ordinalAfter(root, number - 1);
            if (number < chunks - number) {
                renumber(root, 0, number, gap);
            } else {
                renumber(root, number, chunks, -gap);
            }
        }
    }

    static long ordinalAfter(long root, int number) {
        long chunk = chunk(root, number);
        return Chunk.ordinal(chunk) + Chunk.count(chunk);
    }

    /** Copies one slot over another. */
    static void move(long root, int from, int to) {
        Memory.copy(chunk(root, from), chunk(root, to), Chunk.SLOT_BYTES);
    }

    /** Exact for 0 samples. Otherwise the runs' bytes are exact, and the free space is estimated from so many chunks. */
    static long footprint(long root, long samples) {
        int chunks = chunks(root);
        int seen = samples == 0 ? chunks : (int) Math.min(samples, chunks);
        long free = 0;
        for (int i = 0; i < seen; i++) {
            long chunk = chunk(root, (int) ((2L * i + 1) * chunks / (2L * seen)));
            free += Allocator.footprint(Chunk.capacity(chunk)) - Chunk.bytes(chunk);
        }
        return Allocator.footprint(ringBytes(slots(root))) + bytes(root) + Math.round((double) free * chunks / seen);
    }

    static void duplicate(Allocator allocator, long root) {
        copyRing(allocator, root, slots(root));
        for (int i = 0; i < chunks(root); i++) {
            Chunk.duplicate(allocator, chunk(root, i));
        }
    }

    /** Frees at most so many chunks, and with the last of them the ring. Returns whether it has. */
    static boolean free(Allocator allocator, long root, int blocks) {
        int kept = Math.max(0, chunks(root) - blocks);
        for (int i = kept; i < chunks(root); i++) {
            Chunk.free(allocator, chunk(root, i));
        }
        Memory.putInt(root + CHUNKS, kept);
        if (kept == 0) {
            allocator.free(ring(root), ringBytes(slots(root)));
        }
        return kept == 0;
    }

    /** The cursor is a slot, which a chunk keeps while others come and go at the ends. */
    static long compact(Allocator allocator, long root, long cursor) {
        int slots = slots(root);
        if (cursor == 0) {
            Memory.putLong(root, allocator.relocate(ring(root), ringBytes(slots)));
        }
        long stop = Math.min(slots, cursor + SLOTS_PER_COMPACTION_STEP);
        for (long slot = cursor; slot < stop; slot++) {
            int number = (int) (slot - first(root)) & (slots - 1);
            if (number < chunks(root)) {
                Chunk.relocate(allocator, chunk(root, number));
            }
        }
        return stop == slots ? 0 : stop;
    }

    private static void renumber(long root, int from, int to, long by) {
        for (int i = from; i < to; i++) {
            long chunk = chunk(root, i);
            Chunk.setOrdinal(chunk, Chunk.ordinal(chunk) + by);
        }
    }

    private static void resize(Allocator allocator, long root, int slots) {
        long old = ring(root);
        long oldBytes = ringBytes(slots(root));
        copyRing(allocator, root, slots);
        allocator.free(old, oldBytes);
    }

    private static void copyRing(Allocator allocator, long root, int slots) {
        long ring = allocator.allocate(ringBytes(slots));
        int beforeWrap = Math.min(chunks(root), slots(root) - first(root));
        Memory.copy(chunk(root, 0), ring, ringBytes(beforeWrap));
        Memory.copy(ring(root), ring + ringBytes(beforeWrap), ringBytes(chunks(root) - beforeWrap));
        Memory.putLong(root, ring);
        Memory.putInt(root + SLOTS, slots);
        Memory.putInt(root + FIRST, 0);
    }

    private static void moveFirst(long root, int by) {
        Memory.putInt(root + FIRST, (first(root) + by) & (slots(root) - 1));
    }

    private static long ringBytes(int slots) {
        return (long) slots * Chunk.SLOT_BYTES;
    }

    private static long ring(long root) {
        return Memory.getLong(root);
    }

    private static int slots(long root) {
        return Memory.getInt(root + SLOTS);
    }

    private static int first(long root) {
        return Memory.getInt(root + FIRST);
    }
}
