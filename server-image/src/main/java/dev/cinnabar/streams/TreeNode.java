package dev.cinnabar.streams;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * A node of an {@link IdTree}: records of one size, in the order of the IDs with which they begin.
 *
 * <pre>
 * 0 the number of records, 2 bytes
 * 2 room for so many, 2 bytes
 * 4 the size of one, 2 bytes
 * 6 height: 0 for a leaf, 2 bytes
 * 8 the records; above the leaves each is an ID and a child's address
 * </pre>
 *
 * No ID in a child is less than that of its record, or as great as that of the next. The first record's ID is unused.
 */
final class TreeNode {
    static final int FULL = 32;
    static final int BRANCH_RECORD_BYTES = StreamId.BYTES + Long.BYTES;

    private static final int CAPACITY = 2;
    private static final int RECORD_BYTES = 4;
    private static final int HEIGHT = 6;
    private static final int RECORDS = 8;

    private TreeNode() {}

    static long create(Allocator allocator, int height, int recordBytes, int capacity) {
        long node = allocator.allocate(size(recordBytes, capacity));
        setCount(node, 0);
        Memory.putShort(node + CAPACITY, capacity);
        Memory.putShort(node + RECORD_BYTES, recordBytes);
        Memory.putShort(node + HEIGHT, height);
        return node;
    }

    static long createSibling(Allocator allocator, long node) {
        return create(allocator, height(node), recordBytes(node), FULL);
    }

    static long doubleCapacity(Allocator allocator, long node) {
        int capacity = 2 * capacity(node);
        long grown = allocator.reallocate(node, size(node), size(recordBytes(node), capacity));
        Memory.putShort(grown + CAPACITY, capacity);
        return grown;
    }

    static long size(int recordBytes, int capacity) {
        return RECORDS + (long) recordBytes * capacity;
    }

    static long size(long node) {
        return size(recordBytes(node), capacity(node));
    }

    static int count(long node) {
        return Memory.getShort(node);
    }

    static int capacity(long node) {
        return Memory.getShort(node + CAPACITY);
    }

    static int height(long node) {
        return Memory.getShort(node + HEIGHT);
    }

    static boolean isLeaf(long node) {
        return height(node) == 0;
    }

    static long record(long node, int index) {
        return node + RECORDS + (long) index * recordBytes(node);
    }

    /** Where a child's address is stored. */
    static long childSlot(long node, int index) {
        return record(node, index) + StreamId.BYTES;
    }

    static long child(long node, int index) {
        return Memory.getLong(childSlot(node, index));
    }

    /** The index of the child in which an ID belongs. */
    static int childFor(long node, StreamId id) {
        return search(node, 1, id, true) - 1;
    }

    /** How many of a leaf's records come before an ID, or also at it. */
    static int rank(long leaf, StreamId id, boolean inclusive) {
        return search(leaf, 0, id, inclusive);
    }

    /** Makes a gap for one record, and returns its address. */
    static long open(long node, int index) {
        int count = count(node);
        long at = record(node, index);
        if (index < count) {
            Memory.copy(at, at + recordBytes(node), record(node, count) - at);
        }
        setCount(node, count + 1);
        return at;
    }

    static void remove(long node, int index) {
        int count = count(node);
        long next = record(node, index + 1);
        if (index + 1 < count) {
            Memory.copy(next, record(node, index), record(node, count) - next);
        }
        setCount(node, count - 1);
    }

    /** Moves the records from an index on to the end of another node. */
    static void moveTail(long node, int index, long target) {
        int moved = count(node) - index;
        Memory.copy(record(node, index), record(target, count(target)), (long) moved * recordBytes(node));
        setCount(target, count(target) + moved);
        setCount(node, index);
    }

    private static int search(long node, int from, StreamId id, boolean inclusive) {
        int recordBytes = recordBytes(node);
        int threshold = inclusive ? 0 : 1;
        int low = from;
        int high = count(node);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (id.compareToStored(node + RECORDS + (long) middle * recordBytes) >= threshold) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static int recordBytes(long node) {
        return Memory.getShort(node + RECORD_BYTES);
    }

    private static void setCount(long node, int count) {
        Memory.putShort(node, count);
    }
}
