package dev.cinnabar.memory;

/**
 * The descriptor of a slab: 128 KiB cut into blocks of one size. Descriptors lie together at the start of their aligned
 * region, so a block's address leads to its descriptor by arithmetic.
 *
 * <pre>
 *  0 first freed block (each freed block holds the address of the next)
 *  8 first block that was never handed out
 * 16 live blocks, 4 bytes       20 state, 4 bytes
 * 24 previous slab in its list  32 next slab in its list
 * </pre>
 */
final class Slab {
    static final int BYTES = 128 * 1024;

    /** The slab that its class allocates from. */
    static final int CURRENT = 0;
    /** In its class's list of slabs that have free blocks. */
    static final int PARTIAL = 1;

    static final int FULL = 2;
    /** Being emptied by a compaction. */
    static final int DRAINING = 3;

    private static final int DESCRIPTOR_BYTES = 64;
    private static final int FREED = 0;
    private static final int UNTOUCHED = 8;
    private static final int LIVE = 16;
    private static final int STATE = 20;
    private static final int PREVIOUS = 24;
    private static final int NEXT = 32;

    private Slab() {}

    static long of(long block) {
        long region = block & -ExtentPool.REGION_BYTES;
        return region + ((block - region) >>> 17) * DESCRIPTOR_BYTES;
    }

    static long start(long slab) {
        long region = slab & -ExtentPool.REGION_BYTES;
        return region + (slab - region) / DESCRIPTOR_BYTES * BYTES;
    }

    static long create(long start) {
        long slab = of(start);
        Memory.putLong(slab + FREED, 0);
        Memory.putLong(slab + UNTOUCHED, start);
        Memory.putInt(slab + LIVE, 0);
        return slab;
    }

    static long take(long slab, int blockBytes) {
        long block = Memory.getLong(slab + FREED);
        if (block != 0) {
            Memory.putLong(slab + FREED, Memory.getLong(block));
        } else {
            block = Memory.getLong(slab + UNTOUCHED);
            Memory.putLong(slab + UNTOUCHED, block + blockBytes);
        }
        Memory.putInt(slab + LIVE, live(slab) + 1);
        return block;
    }

    static void give(long slab, long block) {
        Memory.putLong(block, Memory.getLong(slab + FREED));
        Memory.putLong(slab + FREED, block);
        Memory.putInt(slab + LIVE, live(slab) - 1);
    }

    static int live(long slab) {
        return Memory.getInt(slab + LIVE);
    }

    static int state(long slab) {
        return Memory.getInt(slab + STATE);
    }

    static void setState(long slab, int state) {
        Memory.putInt(slab + STATE, state);
    }

    static long next(long slab) {
        return Memory.getLong(slab + NEXT);
    }

    /** Puts a slab at the head of a list, and returns the new head. */
    static long link(long head, long slab) {
        Memory.putLong(slab + PREVIOUS, 0);
        Memory.putLong(slab + NEXT, head);
        if (head != 0) {
            Memory.putLong(head + PREVIOUS, slab);
        }
        return slab;
    }

    /** Takes a slab out of a list, and returns the new head. */
    static long unlink(long head, long slab) {
        long previous = Memory.getLong(slab + PREVIOUS);
        long next = next(slab);
        if (next != 0) {
            Memory.putLong(next + PREVIOUS, previous);
        }
        if (previous == 0) {
            return next;
        }
        Memory.putLong(previous + NEXT, next);
        return head;
    }
}
