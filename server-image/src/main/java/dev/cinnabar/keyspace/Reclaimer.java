package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.table.HashTables;
import java.util.ArrayDeque;

/** Frees removed entries and flushed tables: at once, or in slices so that clients do not wait. */
public final class Reclaimer {
    private static final int BLOCKS_PER_STEP = 64;

    private final EntryStore store;
    private final HashTables tables;
    private final Buffer pendingEntries;
    private final ArrayDeque<FlushedTable> pendingTables = new ArrayDeque<>();
    private long pendingObjects;
    private long freedObjects;

    private record FlushedTable(long table, boolean ownsEntries) {}

    Reclaimer(Allocator allocator, EntryStore store, HashTables tables) {
        this.store = store;
        this.tables = tables;
        this.pendingEntries = new Buffer(allocator);
    }

    /** The keys that still wait to be freed. */
    public long pendingObjects() {
        return pendingObjects;
    }

    /** The keys that have been freed lazily. */
    public long freedObjects() {
        return freedObjects;
    }

    public boolean hasWork() {
        return pendingEntries.length() > 0 || !pendingTables.isEmpty();
    }

    /** Does a few microseconds of the waiting work. Returns whether there is more. */
    public boolean step() {
        if (pendingEntries.length() > 0) {
            stepEntry();
        } else if (!pendingTables.isEmpty()) {
            stepTable(pendingTables.getFirst());
        }
        return hasWork();
    }

    void resetStatistics() {
        freedObjects = 0;
    }

    void dispose(long entry, Disposal disposal) {
        boolean done;
        do {
            done = store.free(entry, BLOCKS_PER_STEP);
        } while (!done && disposal == Disposal.NOW);
        if (!done) {
            pendingEntries.appendLong(entry);
            pendingObjects++;
        }
    }

    /** Frees the tables of a database, which must not use them again. */
    void disposeTables(Database database, Disposal disposal) {
        if (disposal == Disposal.LAZILY && database.size() > 0) {
            pendingObjects += database.size();
            pendingTables.add(new FlushedTable(database.expiring, false));
            pendingTables.add(new FlushedTable(database.entries, true));
            return;
        }
        tables.destroy(database.expiring);
        for (long entry = tables.dismantle(database.entries); entry != 0; entry = tables.dismantle(database.entries)) {
            dispose(entry, Disposal.NOW);
        }
    }

    private void stepEntry() {
        long last = pendingEntries.length() / Long.BYTES - 1;
        if (store.free(pendingEntries.longAt(last), BLOCKS_PER_STEP)) {
            pendingEntries.truncate(last * Long.BYTES);
            if (last == 0) {
                pendingEntries.release();
            }
            pendingObjects--;
            freedObjects++;
        }
    }

    private void stepTable(FlushedTable flushed) {
        for (int i = 0; i < BLOCKS_PER_STEP; i++) {
            long entry = tables.dismantle(flushed.table());
            if (entry == 0) {
                pendingTables.removeFirst();
                return;
            }
            if (!flushed.ownsEntries()) {
                continue;
            }
            if (store.free(entry, BLOCKS_PER_STEP)) {
                pendingObjects--;
                freedObjects++;
            } else {
                pendingEntries.appendLong(entry);
            }
        }
    }
}
