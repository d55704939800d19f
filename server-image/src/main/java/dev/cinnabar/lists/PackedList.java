package dev.cinnabar.lists;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;

/** The packed form: the value is the number of elements, in 2 bytes, and then one run of {@link Element}s. */
final class PackedList {
    static final int ENCODING = 0;

    /** An element takes at least two bytes, so the number of those in a run this long fits its field. */
    static final int MAX_RUN_BYTES = 2 * 0xFFFF;

    private static final int RUN = 2;

    private PackedList() {}

    static int count(Slice value) {
        return Memory.getShort(value.address());
    }

    static long begin(Slice value) {
        return value.address() + RUN;
    }

    static int bytes(Slice value) {
        return value.length() - RUN;
    }

    /** Replaces a key's value, and returns the address at which to write the run. */
    static long create(WritableKey key, int count, int bytes) {
        return start(key.replace(ValueType.LIST, ENCODING, RUN + bytes, Key.NEVER), count);
    }

    /** As {@link #create}, for a list whose chunks the caller has taken over. */
    static long convert(WritableKey key, int count, int bytes) {
        long address = key.resize(RUN + bytes);
        key.setEncoding(ENCODING);
        return start(address, count);
    }

    /** Replaces bytes at an offset in the run by a gap, and returns the gap's address. */
    static long splice(WritableKey key, int offset, int removedBytes, int addedBytes, int addedCount) {
        int length = key.value().length();
        int growth = addedBytes - removedBytes;
        long address = growth > 0 ? key.resize(length + growth) : key.edit();
        int rest = RUN + offset + removedBytes;
        if (growth != 0 && rest < length) {
            Memory.copy(address + rest, address + rest + growth, (long) length - rest);
        }
        if (growth < 0) {
            address = key.resize(length + growth);
        }
        return start(address, Memory.getShort(address) + addedCount) + offset;
    }

    private static long start(long address, int count) {
        Memory.putShort(address, count);
        return address + RUN;
    }
}
