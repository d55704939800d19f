package dev.cinnabar.bitmaps;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;

/** Bytes as a row of bits, a word at a time. Bit 0 is the highest of the first byte, and ranges include both ends. */
final class Bits {
    private Bits() {}

    /** The ones in a range that lies within the string. */
    static long count(long address, long first, long last) {
        long from = address + (first >>> 3);
        int length = (int) ((last >>> 3) - (first >>> 3)) + 1;
        int words = length / Long.BYTES;
        long ones = 0;
        for (int i = 0; i < words; i++) {
            ones += Long.bitCount(Memory.getLong(from + (long) i * Long.BYTES));
        }
        ones += Long.bitCount(Memory.getPartialLong(from + (long) words * Long.BYTES, length % Long.BYTES));
        int before = Memory.getByte(from) >>> (8 - (first & 7));
        int after = Memory.getByte(from + length - 1) & (0x7F >>> (last & 7));
        return ones - Integer.bitCount(before) - Integer.bitCount(after);
    }

    /** The first one, or zero, in a range that lies within the string; -1 if there is none. */
    static long find(long address, long first, long last, boolean one) {
        long flip = one ? 0 : -1;
        long end = (last >>> 3) + 1;
        long at = first >>> 3;
        long word = (word(address, at, end) ^ flip) & (-1L >>> (first & 7));
        while (word == 0 && at + Long.BYTES < end) {
            do {
                at += Long.BYTES;
            } while (at + Long.BYTES < end && Memory.getLong(address + at) == flip);
            word = word(address, at, end) ^ flip;
        }
        long found = 8 * at + Long.numberOfLeadingZeros(word);
        return word != 0 && found <= last ? found : -1;
    }

    /** Up to 64 bits as an unsigned number. Those past the string's end are zeroes. */
    static long get(Slice string, long first, int width) {
        long at = first >>> 3;
        int skipped = (int) first & 7;
        long bits = word(string.address(), at, string.length()) << skipped;
        if (skipped + width > Long.SIZE && at + Long.BYTES < string.length()) {
            bits |= Memory.getByte(string.address() + at + Long.BYTES) >>> (8 - skipped);
        }
        return bits >>> (Long.SIZE - width);
    }

    /** Writes the low bits of a number to a range that lies within the string. */
    static void set(long address, long first, int width, long value) {
        long rest = value;
        for (long end = first + width; end > first; ) {
            int shift = (int) -end & 7;
            int taken = (int) Math.min(8 - shift, end - first);
            int mask = ((1 << taken) - 1) << shift;
            long at = address + ((end - 1) >>> 3);
            Memory.putByte(at, (Memory.getByte(at) & ~mask) | ((int) rest << shift & mask));
            rest >>>= taken;
            end -= taken;
        }
    }

    /** The eight bytes at an offset, the first of them highest, with zeroes from {@code end} on. */
    private static long word(long address, long offset, long end) {
        long at = address + offset;
        int length = Math.clamp(end - offset, 0, Long.BYTES);
        return Long.reverseBytes(length == Long.BYTES ? Memory.getLong(at) : Memory.getPartialLong(at, length));
    }
}
