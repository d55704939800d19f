package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;

/**
 * A key with its expiry and value, in one block.
 *
 * <pre>
 * 0 type (bits 0-2), encoding (bits 3-5), whether it expires (bit 6)
 * 1 length of the value, 2 bytes; 0xFFFF if the value has a block of its own
 * 3 last access, 4 bytes ({@link AccessTracker})
 * 7 the key ({@link StoredKey})
 *   the expiry in Unix milliseconds, 8 bytes, only if it expires
 *   the value; or the address (8 bytes), length (4) and capacity (4) of its block
 * </pre>
 */
final class Entry {
    static final int KEY = 7;
    static final int MAX_INLINE_VALUE = 8192;

    private static final int VALUE_LENGTH = 1;
    private static final int ACCESS = 3;

    private static final int TYPE_MASK = 0x07;
    private static final int ENCODING_SHIFT = 3;
    private static final int ENCODING_MASK = 0x38;
    private static final int EXPIRES = 0x40;

    private static final int EXTERNAL = 0xFFFF;
    private static final int EXTERNAL_LENGTH = 8;
    private static final int EXTERNAL_CAPACITY = 12;
    private static final int EXTERNAL_BYTES = 16;

    private Entry() {}

    static long size(int keyLength, boolean expires, int valueLength) {
        return (long) KEY
                + StoredKey.size(keyLength)
                + (expires ? Long.BYTES : 0)
                + (valueLength > MAX_INLINE_VALUE ? EXTERNAL_BYTES : valueLength);
    }

    static long size(long entry) {
        return tail(entry) - entry + tailLength(entry);
    }

    /** Writes everything but the key, the access time and the value or its block. */
    static void describe(long entry, ValueType type, int encoding, long expiresAt, int valueLength) {
        Memory.putByte(entry, type.code | encoding << ENCODING_SHIFT | (expiresAt == Key.NEVER ? 0 : EXPIRES));
        setValueLength(entry, valueLength);
        if (expiresAt != Key.NEVER) {
            setExpiresAt(entry, expiresAt);
        }
    }

    static ValueType type(long entry) {
        return ValueType.of(typeCode(entry));
    }

    static int typeCode(long entry) {
        return Memory.getByte(entry) & TYPE_MASK;
    }

    static int encoding(long entry) {
        return (Memory.getByte(entry) & ENCODING_MASK) >>> ENCODING_SHIFT;
    }

    static void setEncoding(long entry, int encoding) {
        Memory.putByte(entry, (Memory.getByte(entry) & ~ENCODING_MASK) | encoding << ENCODING_SHIFT);
    }

    static int access(long entry) {
        return Memory.getInt(entry + ACCESS);
    }

    static void setAccess(long entry, int access) {
        Memory.putInt(entry + ACCESS, access);
    }

    static Slice key(long entry, Slice into) {
        return StoredKey.read(entry + KEY, into);
    }

    static long hash(long entry) {
        return StoredKey.hash(entry + KEY);
    }

    static boolean expires(long entry) {
        return (Memory.getByte(entry) & EXPIRES) != 0;
    }

    static long expiresAt(long entry) {
        return expires(entry) ? Memory.getLong(StoredKey.end(entry + KEY)) : Key.NEVER;
    }

    static boolean isExpired(long entry, long nowMillis) {
        return expires(entry) && nowMillis > expiresAt(entry);
    }

    static void setExpiresAt(long entry, long expiresAt) {
        Memory.putLong(StoredKey.end(entry + KEY), expiresAt);
    }

    /** Adds or drops the field for the expiry by moving the tail. The block must be large enough for both forms. */
    static void setExpires(long entry, boolean expires) {
        long from = tail(entry);
        Memory.putByte(entry, (Memory.getByte(entry) & ~EXPIRES) | (expires ? EXPIRES : 0));
        Memory.copy(from, tail(entry), tailLength(entry));
    }

    static boolean isExternal(long entry) {
        return Memory.getShort(entry + VALUE_LENGTH) == EXTERNAL;
    }

    static long valueAddress(long entry) {
        return isExternal(entry) ? Memory.getLong(tail(entry)) : tail(entry);
    }

    static int valueLength(long entry) {
        return isExternal(entry) ? Memory.getInt(tail(entry) + EXTERNAL_LENGTH) : tailLength(entry);
    }

    static Slice value(long entry, Slice into) {
        return into.point(valueAddress(entry), valueLength(entry));
    }

    static void setValueLength(long entry, int length) {
        Memory.putShort(entry + VALUE_LENGTH, length > MAX_INLINE_VALUE ? EXTERNAL : length);
    }

    /** The size of the value's own block, or 0 if it has none. */
    static int externalCapacity(long entry) {
        return isExternal(entry) ? Memory.getInt(tail(entry) + EXTERNAL_CAPACITY) : 0;
    }

    static void setExternal(long entry, long address, int length, int capacity) {
        long tail = tail(entry);
        Memory.putLong(tail, address);
        Memory.putInt(tail + EXTERNAL_LENGTH, length);
        Memory.putInt(tail + EXTERNAL_CAPACITY, capacity);
    }

    /** Where the value, or the description of its block, begins. */
    static long tail(long entry) {
        return StoredKey.end(entry + KEY) + (expires(entry) ? Long.BYTES : 0);
    }

    static int tailLength(long entry) {
        int length = Memory.getShort(entry + VALUE_LENGTH);
        return length == EXTERNAL ? EXTERNAL_BYTES : length;
    }
}
