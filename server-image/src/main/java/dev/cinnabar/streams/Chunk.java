package dev.cinnabar.streams;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * Consecutive entries of a stream in one block. A deleted entry keeps its bytes until the whole chunk goes.
 *
 * <pre>
 * 0  the ID of the first entry, deleted or not, to which the others are relative
 * 16 the size of the block, 4 bytes
 * 20 the bytes in use, 4 bytes
 * 24 the number of live entries, 4 bytes
 * 28 the number of deleted entries, 4 bytes
 * 32 its {@link NodeWeight}, 4 bytes
 * 36 an offset before which all entries are deleted, 4 bytes
 * 40 the entries ({@link StoredEntry})
 * </pre>
 */
final class Chunk {
    static final int HEADER_BYTES = 40;

    private static final int CAPACITY = 16;
    private static final int USED = 20;
    private static final int LIVE = 24;
    private static final int DELETED = 28;
    private static final int WEIGHT = 32;
    private static final int FRONT = 36;

    private Chunk() {}

    static long create(Allocator allocator, StreamId base, int capacity) {
        long chunk = allocator.allocate(capacity);
        base.store(chunk);
        Memory.putInt(chunk + CAPACITY, capacity);
        Memory.putInt(chunk + USED, HEADER_BYTES);
        Memory.putInt(chunk + LIVE, 0);
        Memory.putInt(chunk + DELETED, 0);
        Memory.putInt(chunk + WEIGHT, 0);
        Memory.putInt(chunk + FRONT, HEADER_BYTES);
        return chunk;
    }

    static long resize(Allocator allocator, long chunk, int capacity) {
        long moved = allocator.reallocate(chunk, capacity(chunk), capacity);
        Memory.putInt(moved + CAPACITY, capacity);
        return moved;
    }

    static long copy(Allocator allocator, long chunk) {
        long copy = allocator.allocate(capacity(chunk));
        Memory.copy(chunk, copy, used(chunk));
        return copy;
    }

    static long baseMillis(long chunk) {
        return Memory.getLong(chunk);
    }

    static long baseSequence(long chunk) {
        return Memory.getLong(chunk + Long.BYTES);
    }

    static int capacity(long chunk) {
        return Memory.getInt(chunk + CAPACITY);
    }

    static int used(long chunk) {
        return Memory.getInt(chunk + USED);
    }

    static int live(long chunk) {
        return Memory.getInt(chunk + LIVE);
    }

    static int deleted(long chunk) {
        return Memory.getInt(chunk + DELETED);
    }

    static int weight(long chunk) {
        return Memory.getInt(chunk + WEIGHT);
    }

    /** The address of the first entry, whose field names others may share. */
    static long start(long chunk) {
        return chunk + HEADER_BYTES;
    }

    /** The address of the first entry that may be live. */
    static long front(long chunk) {
        return chunk + Memory.getInt(chunk + FRONT);
    }

    static long end(long chunk) {
        return chunk + used(chunk);
    }

    /** Accounts for an entry that has been written at the end. */
    static void countAppended(long chunk, int bytes, int weight) {
        add(chunk + USED, bytes);
        add(chunk + WEIGHT, weight);
        add(chunk + LIVE, 1);
    }

    static void countDeleted(long chunk) {
        add(chunk + LIVE, -1);
        add(chunk + DELETED, 1);
    }

    static void setFront(long chunk, long address) {
        Memory.putInt(chunk + FRONT, (int) (address - chunk));
    }

    private static void add(long at, int amount) {
        Memory.putInt(at, Memory.getInt(at) + amount);
    }
}
