package dev.cinnabar.table;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * A table's header and its buckets, an array that grows and shrinks at the end. The buckets lie in segments of 16 KiB
 * behind a directory, so no step copies the table or needs much memory. A lone first segment starts at one bucket and
 * doubles, which keeps small tables small.
 *
 * <pre>
 *  0 address of the directory
 *  8 elements
 * 16 buckets, 4 bytes           20 the mask that covers every bucket's index, 4 bytes
 * 24 overflow buckets, 4 bytes  28 offset of the key in an element, 4 bytes
 * </pre>
 */
final class BucketArray {
    static final int HEADER_BYTES = 32;

    private static final int DIRECTORY = 0;
    private static final int SIZE = 8;
    private static final int BUCKETS = 16;
    private static final int MASK = 20;
    private static final int OVERFLOWS = 24;
    private static final int KEY_OFFSET = 28;

    private static final int SEGMENT_SHIFT = 8;
    private static final int SEGMENT_BUCKETS = 1 << SEGMENT_SHIFT;

    private BucketArray() {}

    static long create(Allocator allocator, int keyOffset) {
        long table = allocator.allocate(HEADER_BYTES);
        Memory.putLong(table + DIRECTORY, allocator.allocate(directoryBytes(1)));
        Memory.putLong(segmentPointer(table, 0), allocator.allocate(segmentBytes(1)));
        Memory.putLong(table + SIZE, 0);
        Memory.putInt(table + OVERFLOWS, 0);
        Memory.putInt(table + KEY_OFFSET, keyOffset);
        setBuckets(table, 1);
        Bucket.clear(bucket(table, 0));
        return table;
    }

    /** Frees a table that is down to one bucket. */
    static void destroy(Allocator allocator, long table) {
        allocator.free(bucket(table, 0), segmentBytes(1));
        allocator.free(Memory.getLong(table + DIRECTORY), directoryBytes(1));
        allocator.free(table, HEADER_BYTES);
    }

    static long size(long table) {
        return Memory.getLong(table + SIZE);
    }

    static void addToSize(long table, int change) {
        Memory.putLong(table + SIZE, size(table) + change);
    }

    static int buckets(long table) {
        return Memory.getInt(table + BUCKETS);
    }

    static int mask(long table) {
        return Memory.getInt(table + MASK);
    }

    static int keyOffset(long table) {
        return Memory.getInt(table + KEY_OFFSET);
    }

    /** The bucket for a hash: its low bits, or one bit fewer if that bucket has not been split off yet. */
    static int indexOf(long table, long hash) {
        int mask = mask(table);
        int index = (int) hash & mask;
        int missing = (buckets(table) - 1 - index) >> 31;
        return index & ~(missing & ~(mask >>> 1));
    }

    static long bucket(long table, int index) {
        return Memory.getLong(segmentPointer(table, index)) + (long) (index & (SEGMENT_BUCKETS - 1)) * Bucket.BYTES;
    }

    /** Adds an empty bucket at the end. */
    static void grow(Allocator allocator, long table) {
        int index = buckets(table);
        resize(allocator, table, index, index + 1);
        if (index % SEGMENT_BUCKETS == 0) {
            Memory.putLong(segmentPointer(table, index), allocator.allocate(segmentBytes(index + 1)));
        }
        Bucket.clear(bucket(table, index));
    }

    /** Drops the last bucket. */
    static void shrink(Allocator allocator, long table) {
        int index = buckets(table) - 1;
        if (index % SEGMENT_BUCKETS == 0) {
            allocator.free(bucket(table, index), segmentBytes(index + 1));
        }
        resize(allocator, table, index + 1, index);
    }

    static long newOverflow(Allocator allocator, long table) {
        long bucket = allocator.allocate(Bucket.BYTES);
        Bucket.clear(bucket);
        Memory.putInt(table + OVERFLOWS, Memory.getInt(table + OVERFLOWS) + 1);
        return bucket;
    }

    static void freeOverflow(Allocator allocator, long table, long bucket) {
        allocator.free(bucket, Bucket.BYTES);
        Memory.putInt(table + OVERFLOWS, Memory.getInt(table + OVERFLOWS) - 1);
    }

    /** Relocates the blocks that lead to one bucket, and its overflows. */
    static void compact(Allocator allocator, long table, int index) {
        int buckets = buckets(table);
        relocate(allocator, table + DIRECTORY, directoryBytes(buckets));
        relocate(allocator, segmentPointer(table, index), segmentBytes(buckets));
        for (long bucket = bucket(table, index); Bucket.overflow(bucket) != 0; bucket = Bucket.overflow(bucket)) {
            Bucket.setOverflow(bucket, allocator.relocate(Bucket.overflow(bucket), Bucket.BYTES));
        }
    }

    static long footprint(long table) {
        int buckets = buckets(table);
        return HEADER_BYTES
                + Allocator.footprint(directoryBytes(buckets))
                + Math.ceilDiv(buckets, SEGMENT_BUCKETS) * segmentBytes(buckets)
                + (long) Memory.getInt(table + OVERFLOWS) * Bucket.BYTES;
    }

    private static void resize(Allocator allocator, long table, int from, int to) {
        reallocate(allocator, table + DIRECTORY, directoryBytes(from), directoryBytes(to));
        reallocate(allocator, segmentPointer(table, 0), segmentBytes(from), segmentBytes(to));
        setBuckets(table, to);
    }

    private static void reallocate(Allocator allocator, long pointer, long oldBytes, long newBytes) {
        if (oldBytes != newBytes) {
            Memory.putLong(pointer, allocator.reallocate(Memory.getLong(pointer), oldBytes, newBytes));
        }
    }

    private static void relocate(Allocator allocator, long pointer, long bytes) {
        Memory.putLong(pointer, allocator.relocate(Memory.getLong(pointer), bytes));
    }

    private static void setBuckets(long table, int buckets) {
        Memory.putInt(table + BUCKETS, buckets);
        Memory.putInt(table + MASK, (int) powerOfTwoAtLeast(buckets) - 1);
    }

    private static long segmentPointer(long table, int index) {
        return Memory.getLong(table + DIRECTORY) + (long) (index >>> SEGMENT_SHIFT) * Long.BYTES;
    }

    private static long segmentBytes(int buckets) {
        return Math.min(powerOfTwoAtLeast(buckets), SEGMENT_BUCKETS) * Bucket.BYTES;
    }

    private static long directoryBytes(int buckets) {
        return powerOfTwoAtLeast(Math.ceilDiv(buckets, SEGMENT_BUCKETS)) * Long.BYTES;
    }

    private static long powerOfTwoAtLeast(int n) {
        return 1L << (32 - Integer.numberOfLeadingZeros(n - 1));
    }
}
