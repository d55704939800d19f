package dev.cinnabar.bloom;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * One plain Bloom filter, as described in its {@link Filter}.
 *
 * <pre>
 * 0  the address of its bits
 * 8  their size in bytes
 * 16 the items that it holds
 * 24 its capacity
 * 32 its error rate, a double
 * 40 the number of bits that each item sets, 4 bytes
 * </pre>
 *
 * An item with the hashes a and b sets, for each i from 0, bit (a + i b) mod 2^64 mod the number of bits. Bit 0 is the
 * lowest of the first byte.
 */
final class Layer {
    static final int BYTES = 44;

    private static final int SIZE = 8;
    private static final int ITEMS = 16;
    private static final int CAPACITY = 24;
    private static final int ERROR_RATE = 32;
    private static final int HASHES = 40;

    private Layer() {}

    static void create(long layer, Shape shape, Allocator allocator) {
        setBits(layer, allocator.allocate(shape.bytes()));
        Memory.fill(bits(layer), shape.bytes(), 0);
        Memory.putLong(layer + SIZE, shape.bytes());
        setItems(layer, 0);
        Memory.putLong(layer + CAPACITY, shape.capacity());
        Memory.putLong(layer + ERROR_RATE, Double.doubleToLongBits(shape.errorRate()));
        Memory.putInt(layer + HASHES, shape.hashes());
    }

    static Shape shape(long layer) {
        double errorRate = Double.longBitsToDouble(Memory.getLong(layer + ERROR_RATE));
        return new Shape(capacity(layer), errorRate, size(layer), Memory.getInt(layer + HASHES));
    }

    static long bits(long layer) {
        return Memory.getLong(layer);
    }

    static void setBits(long layer, long address) {
        Memory.putLong(layer, address);
    }

    static long size(long layer) {
        return Memory.getLong(layer + SIZE);
    }

    static long items(long layer) {
        return Memory.getLong(layer + ITEMS);
    }

    static void setItems(long layer, long items) {
        Memory.putLong(layer + ITEMS, items);
    }

    static long capacity(long layer) {
        return Memory.getLong(layer + CAPACITY);
    }

    static boolean contains(long layer, long a, long b) {
        long bits = bits(layer);
        long bitCount = size(layer) * Byte.SIZE;
        int hashes = Memory.getInt(layer + HASHES);
        for (int i = 0; i < hashes; i++) {
            long bit = Long.remainderUnsigned(a + i * b, bitCount);
            if ((Memory.getByte(bits + (bit >>> 3)) & mask(bit)) == 0) {
                return false;
            }
        }
        return true;
    }

    static void add(long layer, long a, long b) {
        long bits = bits(layer);
        long bitCount = size(layer) * Byte.SIZE;
        int hashes = Memory.getInt(layer + HASHES);
        for (int i = 0; i < hashes; i++) {
            long bit = Long.remainderUnsigned(a + i * b, bitCount);
            long at = bits + (bit >>> 3);
            Memory.putByte(at, Memory.getByte(at) | mask(bit));
        }
        setItems(layer, items(layer) + 1);
    }

    private static int mask(long bit) {
        return 1 << (int) (bit & 7);
    }
}
