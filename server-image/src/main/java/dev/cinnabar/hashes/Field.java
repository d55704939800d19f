package dev.cinnabar.hashes;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;

/**
 * A field of a hash, as an item of {@link Items}.
 *
 * <pre>
 * the name ({@link StoredKey})
 * 1 byte: the value's length, or 127 if 4 bytes of length follow (bits 0-6); whether there is a timer (bit 7)
 * the value
 * the timer, 8 bytes, only if the field expires: in a packed hash the deadline, in a table its place in the heap
 * </pre>
 */
final class Field {
    private static final int LONG_FORM = 0x7F;
    private static final int TIMED = 0x80;

    private Field() {}

    static long bytes(int nameLength, int valueLength, boolean timed) {
        return (long) StoredKey.size(nameLength) + headerBytes(valueLength) + valueLength + (timed ? Long.BYTES : 0);
    }

    static long bytes(long field) {
        long header = StoredKey.end(field);
        int first = Memory.getByte(header);
        if (first < LONG_FORM) {
            return header - field + 1 + first;
        }
        return bytes(StoredKey.length(field), valueLength(field), first >= TIMED);
    }

    static int valueLength(long field) {
        long header = StoredKey.end(field);
        int length = Memory.getByte(header) & LONG_FORM;
        return length < LONG_FORM ? length : Memory.getInt(header + 1);
    }

    static Slice value(long field, Slice into) {
        int length = valueLength(field);
        return into.point(StoredKey.end(field) + headerBytes(length), length);
    }

    static boolean isTimed(long field) {
        return Memory.getByte(StoredKey.end(field)) >= TIMED;
    }

    static long timer(long field) {
        return Memory.getLong(field + bytes(field) - Long.BYTES);
    }

    static void setTimer(long field, long timer) {
        Memory.putLong(field + bytes(field) - Long.BYTES, timer);
    }

    /** Writes what lies between the name and the value, and returns the value's address. */
    static long describe(long field, int valueLength, boolean timed) {
        long header = StoredKey.end(field);
        Memory.putByte(header, Math.min(valueLength, LONG_FORM) | (timed ? TIMED : 0));
        if (valueLength >= LONG_FORM) {
            Memory.putInt(header + 1, valueLength);
        }
        return header + headerBytes(valueLength);
    }

    private static int headerBytes(int valueLength) {
        return valueLength < LONG_FORM ? 1 : 5;
    }
}
