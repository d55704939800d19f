package dev.cinnabar.sorting;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Copies of the elements to sort, off the heap, and a stable merge sort for them. A row is a rank and the offset of its
 * texts, 8 bytes each. The rank is the number to sort by or the first bytes of the text, so most comparisons never leave
 * the rows. The texts are the element and, if one was given, its weight, each after its length in 4 bytes.
 */
final class Rows implements AutoCloseable {
    private static final int ROW_BYTES = 16;
    private static final int TEXTS = 8;
    private static final int MISSING = -1;

    private final Buffer rows;
    private final Buffer texts;
    private final Slice element = new Slice();
    private long capacity;
    private long count;
    private long first;
    private boolean weighted;
    private boolean descending;

    Rows(Allocator allocator) {
        rows = new Buffer(allocator);
        texts = new Buffer(allocator);
    }

    /** Makes room for so many rows, and as many again to merge them into. */
    void begin(long rowCount) {
        if (!rows.tryReserve(2 * rowCount * ROW_BYTES)) {
            throw new NoRoomException(3 * rowCount * ROW_BYTES);
        }
        first = rows.extend(2 * rowCount * ROW_BYTES);
        capacity = rowCount;
        count = 0;
        weighted = false;
    }

    /** Adds a row, and returns the address at which to write its element. */
    long add(int length) {
        Memory.putLong(row(count++) + TEXTS, texts.length());
        return addText(length);
    }

    /** The element of a row, valid until the next call. */
    Slice element(long index) {
        long at = texts(row(index));
        return element.point(at + Integer.BYTES, Memory.getInt(at));
    }

    /** Orders the newest row by a number, and then by its element. */
    void rankByNumber(double number) {
        long bits = Double.doubleToLongBits(number + 0.0);
        Memory.putLong(row(count - 1), bits < 0 ? bits ^ Long.MAX_VALUE : bits);
    }

    /** Orders the newest row by its element. */
    void rankByElement() {
        Memory.putLong(row(count - 1), rank(element(count - 1)));
    }

    /** Orders the newest row by a text alone. One that is missing comes first. */
    void rankByWeight(@Nullable Slice weight) {
        weighted = true;
        long at = addText(weight == null ? 0 : weight.length());
        if (weight == null) {
            Memory.putInt(at - Integer.BYTES, MISSING);
        } else {
            weight.copyTo(at);
        }
        Memory.putLong(row(count - 1), weight == null ? Long.MIN_VALUE : rank(weight));
    }

    /** Puts the first {@code wanted} rows in their places, in O(n log wanted). The others are lost. */
    void sort(boolean downwards, long wanted) {
        descending = downwards;
        long spare = first + capacity * ROW_BYTES;
        for (long width = 1; width < count; width *= 2) {
            long kept = Math.min(width, wanted);
            for (long left = 0; left < count; left += 2 * width) {
                long right = Math.min(count, left + width);
                long target = spare + left * ROW_BYTES;
                merge(
                        row(left),
                        Math.min(kept, count - left),
                        row(right),
                        Math.min(kept, count - right),
                        target,
                        wanted);
            }
            long merged = spare;
            spare = first;
            first = merged;
        }
    }

    /** Frees the memory. The object can be used again. */
    @Override
    public void close() {
        rows.release();
        texts.release();
    }

    private void merge(long left, long leftCount, long right, long rightCount, long target, long most) {
        long leftEnd = left + leftCount * ROW_BYTES;
        long rightEnd = right + rightCount * ROW_BYTES;
        long end = target + Math.min(most, leftCount + rightCount) * ROW_BYTES;
        for (long at = target; at < end; at += ROW_BYTES) {
            long taken;
            if (right == rightEnd || (left < leftEnd && isInOrder(left, right))) {
                taken = left;
                left += ROW_BYTES;
            } else {
                taken = right;
                right += ROW_BYTES;
            }
            Memory.putLong(at, Memory.getLong(taken));
            Memory.putLong(at + TEXTS, Memory.getLong(taken + TEXTS));
        }
    }

    private boolean isInOrder(long left, long right) {
        int order = Long.compare(Memory.getLong(left), Memory.getLong(right));
        if (order == 0) {
            order = compareTexts(decidingText(left), decidingText(right));
        }
        return descending ? order >= 0 : order <= 0;
    }

    private static int compareTexts(long left, long right) {
        int leftLength = Memory.getInt(left);
        int rightLength = Memory.getInt(right);
        return leftLength == MISSING || rightLength == MISSING
                ? Integer.compare(leftLength, rightLength)
                : Memory.compare(left + Integer.BYTES, leftLength, right + Integer.BYTES, rightLength);
    }

    private long decidingText(long row) {
        long at = texts(row);
        return weighted ? at + Integer.BYTES + Memory.getInt(at) : at;
    }

    private static long rank(Slice text) {
        return Long.reverseBytes(Memory.getPartialLong(text.address(), Math.min(text.length(), Long.BYTES)))
                ^ Long.MIN_VALUE;
    }

    private long addText(int length) {
        long bytes = (long) Integer.BYTES + length;
        if (!texts.tryReserve(bytes)) {
            // Growth may copy the texts, so they can be in memory twice.
            throw new NoRoomException(rows.capacity() + 2 * (bytes + texts.length() / count * capacity));
        }
        long at = texts.extend(bytes);
        Memory.putInt(at, length);
        return at + Integer.BYTES;
    }

    private long row(long index) {
        return first + index * ROW_BYTES;
    }

    private long texts(long row) {
        return texts.address() + Memory.getLong(row + TEXTS);
    }
}
