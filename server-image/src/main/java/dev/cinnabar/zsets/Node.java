package dev.cinnabar.zsets;

import dev.cinnabar.memory.Memory;

/**
 * A node of a {@link Tree}. Its level is 0 for a leaf, and one more than its children's for a branch.
 *
 * <pre>
 * 0 slots in use, 4 bytes    4 level, 4 bytes    8 the slots, in order
 *
 * slot:  0 score    8 address of the element, 6 bytes
 *       and in a branch, where those are copies from the first slot of the child:
 *       14 address of the child, 6 bytes    20 elements below the child, 4 bytes
 * </pre>
 *
 * <p>With the scores in the slots, a search reads an element only to break a tie.
 */
final class Node {
    private static final int LEAF_BYTES = 768;
    private static final int BRANCH_BYTES = 1024;
    private static final int LEVEL = 4;
    private static final int SLOTS = 8;

    private static final int ELEMENT = 8;
    private static final int CHILD = 14;
    private static final int WEIGHT = 20;
    private static final int LEAF_SLOT = 14;
    private static final int BRANCH_SLOT = 24;

    private Node() {}

    static int bytes(int level) {
        return level == 0 ? LEAF_BYTES : BRANCH_BYTES;
    }

    static int capacity(int level) {
        return level == 0 ? (LEAF_BYTES - SLOTS) / LEAF_SLOT : (BRANCH_BYTES - SLOTS) / BRANCH_SLOT;
    }

    static void clear(long node, int level) {
        setCount(node, 0);
        Memory.putInt(node + LEVEL, level);
    }

    static int level(long node) {
        return Memory.getInt(node + LEVEL);
    }

    static int count(long node) {
        return Memory.getInt(node);
    }

    static void setCount(long node, int count) {
        Memory.putInt(node, count);
    }

    static double score(long leaf, int index) {
        return Double.longBitsToDouble(Memory.getLong(slot(leaf, 0, index)));
    }

    static long element(long leaf, int index) {
        return address(slot(leaf, 0, index) + ELEMENT);
    }

    static void setElement(long leaf, int index, long element) {
        Memory.putLong(slot(leaf, 0, index), Double.doubleToRawLongBits(Element.score(element)));
        setAddress(slot(leaf, 0, index) + ELEMENT, element);
    }

    static long child(long branch, int index) {
        return address(slot(branch, 1, index) + CHILD);
    }

    static long weight(long branch, int index) {
        return Integer.toUnsignedLong(Memory.getInt(slot(branch, 1, index) + WEIGHT));
    }

    /** Fills a branch's slot from a child that is not empty. */
    static void setChild(long branch, int index, long child) {
        long weight = level(child) == 0 ? count(child) : weightBefore(child, count(child));
        setChild(branch, index, child, weight);
    }

    static void setChild(long branch, int index, long child, long weight) {
        long slot = slot(branch, 1, index);
        Memory.putLong(slot, Memory.getLong(child + SLOTS));
        setAddress(slot + ELEMENT, address(child + SLOTS + ELEMENT));
        setAddress(slot + CHILD, child);
        Memory.putInt(slot + WEIGHT, (int) weight);
    }

    static long weightBefore(long branch, int index) {
        long sum = 0;
        for (int i = 0; i < index; i++) {
            sum += weight(branch, i);
        }
        return sum;
    }

    /** How many of a node's slots lie before a boundary. */
    static int countBefore(long node, int level, Boundary boundary) {
        int low = 0;
        int high = count(node);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (isBefore(node, level, middle, boundary)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    static boolean isBefore(long node, int level, int index, Boundary boundary) {
        long slot = slot(node, level, index);
        double score = Double.longBitsToDouble(Memory.getLong(slot));
        return boundary.isDecidedBy(score)
                ? boundary.followsScore(score)
                : boundary.followsElement(address(slot + ELEMENT));
    }

    /** Loads a leaf's cache lines together, which a bisection would miss in turn. The caller has to keep the result. */
    static int touch(long leaf) {
        int sum = 0;
        for (int offset = 0; offset < LEAF_BYTES; offset += 64) {
            sum += Memory.getInt(leaf + offset);
        }
        return sum;
    }

    /** Makes room for slots at an index. */
    static void open(long node, int level, int index, int slots) {
        copy(node, index, node, index + slots, level, count(node) - index);
        setCount(node, count(node) + slots);
    }

    /** Drops slots from an index on. */
    static void close(long node, int level, int index, int slots) {
        setCount(node, count(node) - slots);
        copy(node, index + slots, node, index, level, count(node) - index);
    }

    /** Moves slots between two neighbours, so that the left one has so many. */
    static void share(long left, long right, int level, int leftCount) {
        int gained = leftCount - count(left);
        if (gained > 0) {
            copy(right, 0, left, count(left), level, gained);
            close(right, level, 0, gained);
        } else {
            open(right, level, 0, -gained);
            copy(left, leftCount, right, 0, level, -gained);
        }
        setCount(left, leftCount);
    }

    private static void copy(long from, int fromIndex, long to, int toIndex, int level, int slots) {
        if (slots > 0) {
            Memory.copy(slot(from, level, fromIndex), slot(to, level, toIndex), (long) slots * slotBytes(level));
        }
    }

    private static long slot(long node, int level, int index) {
        return node + SLOTS + (long) index * slotBytes(level);
    }

    private static int slotBytes(int level) {
        return level == 0 ? LEAF_SLOT : BRANCH_SLOT;
    }

    private static long address(long at) {
        return Memory.getLong(at - 2) >>> 16;
    }

    private static void setAddress(long at, long address) {
        Memory.putInt(at, (int) address);
        Memory.putShort(at + 4, (int) (address >>> 32));
    }
}
