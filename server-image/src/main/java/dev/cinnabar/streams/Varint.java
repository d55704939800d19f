package dev.cinnabar.streams;

import dev.cinnabar.memory.Memory;

/** Unsigned numbers in groups of seven bits, lowest first. The top bit of a byte says that another follows. */
final class Varint {
    private Varint() {}

    static int size(long value) {
        return (70 - Long.numberOfLeadingZeros(value | 1)) / 7;
    }

    static long read(long at) {
        int part = Memory.getByte(at);
        long value = part & 0x7F;
        for (int i = 1; part >= 0x80; i++) {
            part = Memory.getByte(at + i);
            value |= (long) (part & 0x7F) << (7 * i);
        }
        return value;
    }

    /** Returns the address after the number. */
    static long write(long at, long value) {
        long end = at;
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            Memory.putByte(end++, (int) rest | 0x80);
        }
        Memory.putByte(end, (int) rest);
        return end + 1;
    }
}
