package dev.cinnabar.items;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.table.TableWalk;
import java.util.random.RandomGenerator;

/**
 * A reusable view of one collection, with a walk over it. An item is known by its address. It begins with its name, a
 * {@link StoredKey}, and has the same bytes whether it lies in a run or is a block of its own in a table. A change to
 * the collection ends the view, until it is pointed again.
 */
public abstract class Items {
    private final TableWalk walk = new TableWalk();
    private final Slice name = new Slice();
    private long table;
    private long first;
    private long end;
    private long runSize;
    private long upcoming;

    /** The bytes that an item takes. */
    public abstract long bytes(long item);

    public final long size() {
        return table == 0 ? runSize : HashTables.size(table);
    }

    public final boolean isTable() {
        return table != 0;
    }

    public final long table() {
        return table;
    }

    /** An item's name, valid until the next call. */
    public Slice name(long item) {
        return StoredKey.read(item, name);
    }

    /** The item with this name, or 0. */
    public long find(Slice wanted) {
        if (table != 0) {
            return HashTables.find(table, KeyHash.of(wanted), wanted);
        }
        for (long item = first; item < end; item += bytes(item)) {
            if (StoredKey.matches(item, wanted)) {
                return item;
            }
        }
        return 0;
    }

    /** Begins a walk, and returns the first item or 0. */
    public final long first() {
        if (table != 0) {
            walk.all(table);
        }
        upcoming = first;
        return next();
    }

    /** The walk's next item, or 0 at the end. */
    public final long next() {
        if (table != 0) {
            return walk.next();
        }
        long item = upcoming;
        if (item == end) {
            return 0;
        }
        upcoming += bytes(item);
        return item;
    }

    /** A random item of a collection that is not empty. */
    public final long random(RandomGenerator random) {
        return table == 0 ? inRun(first, random.nextInt((int) runSize)) : HashTables.random(table, random);
    }

    /** The item so many places after another in a run. */
    protected long inRun(long from, int places) {
        long item = from;
        for (int i = 0; i < places; i++) {
            item += bytes(item);
        }
        return item;
    }

    /** Hears that an item of the table has been copied or relocated to this address. */
    protected void placed(long item) {}

    protected final void pointAtRun(long firstItem, long endOfItems, long count) {
        table = 0;
        first = firstItem;
        end = endOfItems;
        runSize = count;
    }

    protected final void pointAtTable(long address) {
        table = address;
    }
}
