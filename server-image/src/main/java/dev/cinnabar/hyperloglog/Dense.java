package dev.cinnabar.hyperloglog;

import dev.cinnabar.memory.Memory;

/** Registers of six bits each, packed from the lowest bit of the first byte on. Eight of them fill six bytes. */
final class Dense {
    private static final int BITS = 6;
    private static final int GROUP = 8;

    static final int BYTES = Registers.COUNT * BITS / Byte.SIZE;

    private Dense() {}

    static int get(long registers, int index) {
        int window = window(index);
        return (Memory.getShort(registers + window) >>> shift(index, window)) & Registers.MAX_VALUE;
    }

    static void set(long registers, int index, int value) {
        int window = window(index);
        int shift = shift(index, window);
        int others = Memory.getShort(registers + window) & ~(Registers.MAX_VALUE << shift);
        Memory.putShort(registers + window, others | (value << shift));
    }

    static void addToHistogram(long registers, int[] histogram) {
        for (long at = registers; at < registers + BYTES; at += BITS) {
            long group = Memory.getPartialLong(at, BITS);
            for (int i = 0; i < GROUP; i++) {
                histogram[(int) (group >>> (i * BITS)) & Registers.MAX_VALUE]++;
            }
        }
    }

    static void mergeInto(long registers, Registers union) {
        for (int first = 0; first < Registers.COUNT; first += GROUP) {
            long group = Memory.getPartialLong(registers + (long) first / GROUP * BITS, BITS);
            for (int i = 0; i < GROUP; i++) {
                union.raise(first + i, (int) (group >>> (i * BITS)) & Registers.MAX_VALUE);
            }
        }
    }

    static void write(long registers, Registers values) {
        long at = registers;
        for (int first = 0; first < Registers.COUNT; first += GROUP, at += BITS) {
            long group = 0;
            for (int i = 0; i < GROUP; i++) {
                group |= (long) values.get(first + i) << (i * BITS);
            }
            Memory.putInt(at, (int) group);
            Memory.putShort(at + Integer.BYTES, (int) (group >>> Integer.SIZE));
        }
    }

    /** The offset of two bytes that hold a register and end within the string. */
    private static int window(int index) {
        return Math.min(index * BITS / Byte.SIZE, BYTES - 2);
    }

    private static int shift(int index, int window) {
        return index * BITS - window * Byte.SIZE;
    }
}
