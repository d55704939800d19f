package dev.cinnabar.hashes;

import dev.cinnabar.items.ItemTables;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.table.StoredKey;

/** Changes and looks after hashes that are tables. Each method works on the one that a view points at. */
final class TableHash {
    private final ItemTables tables;
    private final DeadlineHeap heap;

    TableHash(Allocator allocator) {
        tables = new ItemTables(allocator);
        heap = new DeadlineHeap(allocator);
    }

    static int rootBytes(boolean timed) {
        return Long.BYTES + (timed ? DeadlineHeap.HEADER_BYTES : 0);
    }

    static long footprint(Pairs pairs, long samples) {
        return ItemTables.footprint(pairs, samples) + (pairs.isTimed() ? DeadlineHeap.footprint(pairs.timing()) : 0);
    }

    /** Writes the root of an empty hash, and points the view at it. */
    void create(Pairs pairs, long root, boolean timed) {
        plant(pairs, root, tables.create(), timed);
    }

    /** Turns a key's packed hash into a table. */
    void convert(WritableKey key, Pairs pairs) {
        boolean timed = pairs.isTimed();
        long table = tables.copy(pairs);
        plant(pairs, key.resize(rootBytes(timed)), table, timed);
        key.setEncoding(key.encoding() | Encoding.TABLE);
        for (long field = timed ? pairs.first() : 0; field != 0; field = pairs.next()) {
            if (Field.isTimed(field)) {
                heap.add(pairs.timing(), Field.timer(field), field);
            }
        }
    }

    /** Adds a field, and returns the address at which to write its value. */
    long add(Pairs pairs, Slice name, int valueLength, long deadline) {
        boolean timed = deadline != Key.NEVER;
        long field = tables.add(pairs.table(), KeyHash.of(name), name, Field.bytes(name.length(), valueLength, timed));
        long value = Field.describe(field, valueLength, timed);
        if (timed) {
            heap.add(pairs.timing(), deadline, field);
        }
        return value;
    }

    /** Gives a field a deadline and a value's length, and returns the value's address. A value of that length is kept. */
    long reshape(Pairs pairs, long old, int valueLength, long deadline) {
        boolean timed = deadline != Key.NEVER;
        boolean wasTimed = Field.isTimed(old);
        int place = wasTimed ? DeadlineHeap.place(old) : 0;
        if (wasTimed && !timed) {
            heap.remove(pairs.timing(), old);
        }
        long bytes = Field.bytes(StoredKey.length(old), valueLength, timed);
        long field = bytes == Field.bytes(old) ? old : tables.resize(pairs, old, bytes);
        long value = Field.describe(field, valueLength, timed);
        if (timed && wasTimed) {
            DeadlineHeap.set(pairs.timing(), place, deadline, field);
        } else if (timed) {
            heap.add(pairs.timing(), deadline, field);
        }
        return value;
    }

    void remove(Pairs pairs, long field) {
        if (Field.isTimed(field)) {
            heap.remove(pairs.timing(), field);
        }
        tables.remove(pairs, field);
    }

    /** Removes up to so many expired fields, the oldest first, and returns their number. */
    long removeExpired(Pairs pairs, long nowMillis, long most) {
        long removed = 0;
        for (; removed < most && pairs.hasExpired(nowMillis); removed++) {
            remove(pairs, DeadlineHeap.earliestField(pairs.timing()));
        }
        return removed;
    }

    /** See {@link ValueLifecycle#duplicate}. */
    void duplicate(Pairs pairs) {
        if (pairs.isTimed()) {
            heap.duplicate(pairs.timing());
        }
        Memory.putLong(pairs.root(), tables.copy(pairs));
    }

    /** See {@link ValueLifecycle#free}. */
    boolean free(Pairs pairs, int blocks) {
        return (!pairs.isTimed() || heap.free(pairs.timing(), blocks)) && tables.free(pairs, blocks);
    }

    /** See {@link ValueLifecycle#compact}. */
    long compact(Pairs pairs, long cursor) {
        if (pairs.isTimed()) {
            heap.compact(pairs.timing(), cursor);
        }
        return tables.compact(pairs, pairs.root(), cursor);
    }

    private static void plant(Pairs pairs, long root, long table, boolean timed) {
        Memory.putLong(root, table);
        pairs.pointAtRoot(root, timed);
        if (timed) {
            DeadlineHeap.initialize(pairs.timing());
        }
    }
}
