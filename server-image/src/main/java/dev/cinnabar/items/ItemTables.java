package dev.cinnabar.items;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.table.TableWalk;

/** Looks after tables that own their items. Each method works on the table that a view points at. */
public final class ItemTables {
    private final Allocator allocator;
    private final HashTables tables;
    private final TableWalk walk = new TableWalk();

    public ItemTables(Allocator allocator) {
        this.allocator = allocator;
        this.tables = new HashTables(allocator);
    }

    public long create() {
        return tables.create(0);
    }

    /** Adds an item with a new name and returns it. The caller writes what follows the name. */
    public long add(long table, long hash, Slice name, long bytes) {
        long item = allocator.allocate(bytes);
        StoredKey.write(item, name);
        tables.insert(table, hash, item);
        return item;
    }

    /** Changes the size of an item, and returns its address. */
    public long resize(Items items, long item, long bytes) {
        long resized = allocator.reallocate(item, items.bytes(item), bytes);
        if (resized != item) {
            HashTables.replace(items.table(), StoredKey.hash(resized), item, resized);
        }
        return resized;
    }

    public void remove(Items items, long item) {
        tables.remove(items.table(), StoredKey.hash(item), item);
        allocator.free(item, items.bytes(item));
    }

    /** A new table with copies of the items, which may also be a run. */
    public long copy(Items items) {
        long table = create();
        for (long item = items.first(); item != 0; item = items.next()) {
            long bytes = items.bytes(item);
            long copy = allocator.allocate(bytes);
            Memory.copy(item, copy, bytes);
            tables.insert(table, StoredKey.hash(copy), copy);
            items.placed(copy);
        }
        return table;
    }

    /** See {@link ValueLifecycle#footprint}. */
    public static long footprint(Items items, long samples) {
        long seen = 0;
        long bytes = 0;
        for (long item = items.first(); item != 0 && (samples == 0 || seen < samples); item = items.next()) {
            bytes += Allocator.footprint(items.bytes(item));
            seen++;
        }
        return HashTables.footprint(items.table()) + Math.round((double) bytes / Math.max(1, seen) * items.size());
    }

    /** Frees up to so many items, and the table after the last. Returns whether the table is gone. */
    public boolean free(Items items, long most) {
        for (long i = 0; i < most; i++) {
            long item = tables.dismantle(items.table());
            if (item == 0) {
                return true;
            }
            allocator.free(item, items.bytes(item));
        }
        return false;
    }

    /**
     * Relocates the blocks at a scan cursor.
     *
     * @param root where the table's address is kept
     * @return the next cursor, or 0 at the end
     */
    public long compact(Items items, long root, long cursor) {
        long table = tables.compact(items.table(), cursor);
        Memory.putLong(root, table);
        long next = walk.scan(table, cursor);
        for (long item = walk.next(); item != 0; item = walk.next()) {
            long moved = allocator.relocate(item, items.bytes(item));
            if (moved != item) {
                walk.replace(moved);
                items.placed(moved);
            }
        }
        return next;
    }
}
