package dev.cinnabar.sets;

import dev.cinnabar.memory.Memory;

/**
 * A set of integers.
 *
 * <pre>
 * 0 the width of each, 1 byte: 2, 4 or 8
 * 1 the integers in ascending order
 * </pre>
 */
final class Intset {
    static final int HEADER_BYTES = 1;
    static final int NARROWEST = Short.BYTES;
    /** Keeps the value under 1 GiB. */
    static final int MAX_SIZE = 1 << 27;

    private Intset() {}

    static int widthFor(long number) {
        return number == (short) number ? Short.BYTES : number == (int) number ? Integer.BYTES : Long.BYTES;
    }

    static int width(long value) {
        return Memory.getByte(value);
    }

    static void setWidth(long value, int width) {
        Memory.putByte(value, width);
    }

    static int size(int valueLength, int width) {
        return (valueLength - HEADER_BYTES) >> Integer.numberOfTrailingZeros(width);
    }

    /** Where the integer at an index begins, which for the set's size is the value's length. */
    static int offset(int index, int width) {
        return HEADER_BYTES + index * width;
    }

    static long read(long at, int width) {
        return switch (width) {
            case Short.BYTES -> (short) Memory.getShort(at);
            case Integer.BYTES -> Memory.getInt(at);
            default -> Memory.getLong(at);
        };
    }

    /** The index of a number or, if it is missing, the complement of the index that it would get. */
    static int search(long value, int size, long number) {
        int width = width(value);
        int low = 0;
        int high = size - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long found = read(value + offset(middle, width), width);
            if (found == number) {
                return middle;
            } else if (found < number) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return ~low;
    }

    /** Puts a number at an index of a value that has room for one more than its size. */
    static void insert(long value, int size, int index, long number) {
        int width = width(value);
        long at = value + offset(index, width);
        if (index < size) {
            Memory.copy(at, at + width, (long) (size - index) * width);
        }
        write(at, width, number);
    }

    /** Spreads the integers out in a value that has room for that. */
    static void widen(long value, int size, int newWidth) {
        int width = width(value);
        for (int index = size - 1; index >= 0; index--) {
            write(value + offset(index, newWidth), newWidth, read(value + offset(index, width), width));
        }
        setWidth(value, newWidth);
    }

    private static void write(long at, int width, long number) {
        switch (width) {
            case Short.BYTES -> Memory.putShort(at, (int) number);
            case Integer.BYTES -> Memory.putInt(at, (int) number);
            default -> Memory.putLong(at, number);
        }
    }
}
