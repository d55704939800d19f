package dev.cinnabar.table;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;

/**
 * A key inside an element: one byte of length and the bytes, or from 255 bytes on the byte 255, four bytes of length
 * and the bytes.
 */
public final class StoredKey {
    private static final int LONG_FORM = 255;

    private StoredKey() {}

    /** The bytes that a key of this length takes. */
    public static int size(int length) {
        return length + (length < LONG_FORM ? 1 : 5);
    }

    public static int length(long at) {
        int length = Memory.getByte(at);
        return length < LONG_FORM ? length : Memory.getInt(at + 1);
    }

    public static long bytes(long at) {
        return at + (Memory.getByte(at) < LONG_FORM ? 1 : 5);
    }

    /** The address after the key. */
    public static long end(long at) {
        return at + size(length(at));
    }

    public static Slice read(long at, Slice into) {
        return into.point(bytes(at), length(at));
    }

    public static long hash(long at) {
        return KeyHash.of(bytes(at), length(at));
    }

    public static void write(long at, Slice key) {
        Memory.putByte(at, Math.min(key.length(), LONG_FORM));
        if (key.length() >= LONG_FORM) {
            Memory.putInt(at + 1, key.length());
        }
        key.copyTo(bytes(at));
    }

    public static boolean matches(long at, Slice key) {
        return length(at) == key.length() && Memory.equal(bytes(at), key.address(), key.length());
    }
}
