package dev.cinnabar.items;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;

/**
 * A value that holds its items itself, in the order in which they came.
 *
 * <pre>
 * 0 the number of items, 2 bytes
 * 2 the items
 * </pre>
 */
public final class Packed {
    public static final int HEADER_BYTES = 2;

    private static final int MAX_ITEMS = 0xFFFF;
    private static final int MAX_BYTES = 1 << 30;
    private static final int FEW_ITEMS = 32;
    private static final int FEW_BYTES = 4096;
    /** About what a table, and rounding to a size class, add to an item. */
    private static final int TABLE_BYTES_PER_ITEM = 32;

    private Packed() {}

    /** Whether so much can be packed at all, whatever the settings allow. */
    public static boolean canHold(long items, long bytes) {
        return items <= MAX_ITEMS && bytes <= MAX_BYTES;
    }

    /** Whether so little is better packed even though Redis would use a table, which would be larger and no faster. */
    public static boolean beatsTable(long items, long bytes) {
        return items <= FEW_ITEMS && bytes <= FEW_BYTES;
    }

    public static int count(long value) {
        return Memory.getShort(value);
    }

    public static void setCount(long value, long count) {
        Memory.putShort(value, (int) count);
    }

    /**
     * Replaces {@code oldBytes} at an offset of a key's value by a gap of {@code newBytes}.
     *
     * @return the value's address
     */
    public static long splice(WritableKey key, long offset, long oldBytes, long newBytes) {
        if (oldBytes == newBytes) {
            return key.edit();
        }
        int length = key.value().length();
        int newLength = Math.toIntExact(length - oldBytes + newBytes);
        long value = newBytes > oldBytes ? key.resize(newLength) : key.edit();
        long following = length - offset - oldBytes;
        if (following > 0) {
            Memory.copy(value + offset + oldBytes, value + offset + newBytes, following);
        }
        return newBytes > oldBytes ? value : key.resize(newLength);
    }

    /**
     * Throws unless there is memory for all that a command may add to a key, so that it never stops half done. That
     * includes moving a packed value, or turning it into a table.
     */
    public static void checkRoom(Call call, Key key, Items present, long addedItems) {
        long bytes = call.request().spanBytes() + addedItems * TABLE_BYTES_PER_ITEM;
        if (key.exists() && !present.isTable()) {
            bytes += 2L * key.value().length() + present.size() * TABLE_BYTES_PER_ITEM;
        }
        NoRoomException.check(call.keyspace().allocator(), 0, bytes);
    }
}
