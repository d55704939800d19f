package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Allocates, resizes and frees entries and their values. An operation that may move an entry returns its address. */
final class EntryStore {
    private static final int MAX_SPARE_BYTES = 1 << 20;

    private final Allocator allocator;
    private final Map<ValueType, ValueLifecycle> lifecycles = new EnumMap<>(ValueType.class);
    private final Slice value = new Slice();

    /** Whether the running command has checked the room for all that it creates. */
    boolean reserved;

    EntryStore(Allocator allocator) {
        this.allocator = allocator;
    }

    void register(ValueType type, ValueLifecycle lifecycle) {
        lifecycles.put(type, lifecycle);
    }

    /** A new entry whose value is still to be written. */
    long create(Slice key, ValueType type, int encoding, long expiresAt, int valueLength) {
        boolean external = valueLength > Entry.MAX_INLINE_VALUE;
        if (external && !reserved) {
            NoRoomException.check(allocator, 0, valueLength);
        }
        long entry = createShell(key, type, encoding, expiresAt, valueLength);
        if (external) {
            Entry.setExternal(entry, allocator.allocate(valueLength), valueLength, valueLength);
        }
        return entry;
    }

    /** A deep copy under another key. */
    long copy(long source, Slice key) {
        NoRoomException.check(allocator, 0, footprint(source, 16));
        int length = Entry.valueLength(source);
        long entry = create(key, Entry.type(source), Entry.encoding(source), Entry.expiresAt(source), length);
        Memory.copy(Entry.valueAddress(source), Entry.valueAddress(entry), length);
        lifecycle(entry).duplicate(Entry.encoding(entry), Entry.value(entry, value));
        return entry;
    }

    /** Hands an entry's value to a new entry under another key, and frees the old one. */
    long rename(long source, Slice key) {
        long entry = createShell(
                key, Entry.type(source), Entry.encoding(source), Entry.expiresAt(source), Entry.valueLength(source));
        Memory.copy(Entry.tail(source), Entry.tail(entry), Entry.tailLength(source));
        Entry.setAccess(entry, Entry.access(source));
        allocator.free(source, Entry.size(source));
        return entry;
    }

    long setExpires(long entry, boolean expires) {
        long size = Entry.size(entry);
        if (expires) {
            long grown = allocator.reallocate(entry, size, size + Long.BYTES);
            Entry.setExpires(grown, true);
            return grown;
        }
        Entry.setExpires(entry, false);
        return allocator.reallocate(entry, size, size - Long.BYTES);
    }

    /** Throws if {@link #resizeValue} would pass the allocator's ceiling. */
    void checkRoomToResize(long entry, int length) {
        if (length > Entry.MAX_INLINE_VALUE && length > Entry.externalCapacity(entry)) {
            NoRoomException.check(allocator, Entry.externalCapacity(entry), capacityFor(length));
        }
    }

    /** Changes the length of the value, and keeps the bytes that both lengths cover. */
    long resizeValue(long entry, int length) {
        long size = Entry.size(entry);
        long newSize = Entry.size(StoredKey.length(entry + Entry.KEY), Entry.expires(entry), length);
        long oldAddress = Entry.valueAddress(entry);
        int oldCapacity = Entry.externalCapacity(entry);
        if (length <= Entry.MAX_INLINE_VALUE) {
            long resized = allocator.reallocate(entry, size, newSize);
            Entry.setValueLength(resized, length);
            if (oldCapacity > 0) {
                Memory.copy(oldAddress, Entry.tail(resized), length);
                allocator.free(oldAddress, oldCapacity);
            }
            return resized;
        }
        if (length <= oldCapacity && length > oldCapacity / 2) {
            Entry.setExternal(entry, oldAddress, length, oldCapacity);
            return entry;
        }
        int capacity = capacityFor(length);
        if (oldCapacity > 0) {
            Entry.setExternal(entry, allocator.reallocate(oldAddress, oldCapacity, capacity), length, capacity);
            return entry;
        }
        long block = allocator.allocate(capacity);
        Memory.copy(oldAddress, block, Entry.valueLength(entry));
        long resized = allocator.reallocate(entry, size, newSize);
        Entry.setValueLength(resized, length);
        Entry.setExternal(resized, block, length, capacity);
        return resized;
    }

    /** Frees about so many of an entry's blocks. Returns true if that was all of them. */
    boolean free(long entry, int blocks) {
        if (Entry.type(entry) != ValueType.STRING
                && !lifecycle(entry).free(Entry.encoding(entry), Entry.value(entry, value), blocks)) {
            return false;
        }
        if (Entry.isExternal(entry)) {
            allocator.free(Entry.valueAddress(entry), Entry.externalCapacity(entry));
        }
        allocator.free(entry, Entry.size(entry));
        return true;
    }

    /** Relocates the entry and its value's own block. */
    long relocate(long entry) {
        if (Entry.isExternal(entry)) {
            int capacity = Entry.externalCapacity(entry);
            long block = allocator.relocate(Entry.valueAddress(entry), capacity);
            Entry.setExternal(entry, block, Entry.valueLength(entry), capacity);
        }
        return allocator.relocate(entry, Entry.size(entry));
    }

    long compactValue(long entry, long cursor) {
        return lifecycle(entry).compact(Entry.encoding(entry), Entry.value(entry, value), cursor);
    }

    long footprint(long entry, long samples) {
        return Allocator.footprint(Entry.size(entry))
                + (Entry.isExternal(entry) ? Allocator.footprint(Entry.externalCapacity(entry)) : 0)
                + lifecycle(entry).footprint(Entry.encoding(entry), Entry.value(entry, value), samples);
    }

    String encodingName(long entry) {
        return lifecycle(entry).encodingName(Entry.encoding(entry), Entry.value(entry, value));
    }

    /** A value that has been resized is likely to grow again. */
    private static int capacityFor(int length) {
        return (int) Math.min(Integer.MAX_VALUE, (long) length + Math.min(length / 8, MAX_SPARE_BYTES));
    }

    private long createShell(Slice key, ValueType type, int encoding, long expiresAt, int valueLength) {
        long entry = allocator.allocate(Entry.size(key.length(), expiresAt != Key.NEVER, valueLength));
        StoredKey.write(entry + Entry.KEY, key);
        Entry.describe(entry, type, encoding, expiresAt, valueLength);
        return entry;
    }

    private ValueLifecycle lifecycle(long entry) {
        return Objects.requireNonNull(lifecycles.get(Entry.type(entry)), "the type is not registered");
    }
}
