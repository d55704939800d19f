package dev.cinnabar.table;

import dev.cinnabar.memory.Memory;

/**
 * Eight elements in one cache line. Slots fill from the first, and only a full bucket has an overflow.
 *
 * <pre>
 *  0 eight tags of one byte: the top of the element's hash, never 0, which marks a free slot
 *  8 eight element addresses of six bytes
 * 56 the address of the overflow bucket, or 0
 * </pre>
 */
final class Bucket {
    static final int BYTES = 64;
    static final int SLOTS = 8;

    private static final int ELEMENTS = 8;
    private static final int OVERFLOW = 56;
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long LOW_SEVEN_BITS = 0x7F7F7F7F7F7F7F7FL;

    private Bucket() {}

    static void clear(long bucket) {
        Memory.putLong(bucket, 0);
        setOverflow(bucket, 0);
    }

    static int tagOf(long hash) {
        return Math.max(1, (int) (hash >>> 56));
    }

    static long tags(long bucket) {
        return Memory.getLong(bucket);
    }

    /** One bit for each slot that has this tag. {@link #slotOf} names the lowest. */
    static long matches(long bucket, int tag) {
        long difference = tags(bucket) ^ (tag * EACH_BYTE);
        return ~(((difference & LOW_SEVEN_BITS) + LOW_SEVEN_BITS) | difference | LOW_SEVEN_BITS);
    }

    static int slotOf(long matches) {
        return Long.numberOfTrailingZeros(matches) >>> 3;
    }

    static int count(long bucket) {
        return SLOTS - (Long.numberOfLeadingZeros(tags(bucket)) >>> 3);
    }

    static int tag(long bucket, int slot) {
        return Memory.getByte(bucket + slot);
    }

    static void setTag(long bucket, int slot, int tag) {
        Memory.putLong(bucket, (tags(bucket) & ~(0xFFL << (8 * slot))) | (long) tag << (8 * slot));
    }

    static long element(long bucket, int slot) {
        return Memory.getLong(bucket + ELEMENTS + 6L * slot) & 0xFFFF_FFFF_FFFFL;
    }

    static void setElement(long bucket, int slot, long element) {
        long at = bucket + ELEMENTS + 6L * slot;
        Memory.putInt(at, (int) element);
        Memory.putShort(at + 4, (int) (element >>> 32));
    }

    static long overflow(long bucket) {
        return Memory.getLong(bucket + OVERFLOW);
    }

    static void setOverflow(long bucket, long overflow) {
        Memory.putLong(bucket + OVERFLOW, overflow);
    }
}
