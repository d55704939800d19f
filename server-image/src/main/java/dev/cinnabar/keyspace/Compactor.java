package dev.cinnabar.keyspace;

import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.TableWalk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Returns the memory that fragmentation holds. The allocator picks the slabs to empty; a pass then scans every key and
 * moves the blocks that lie in them. It runs in steps between commands, and no client sees a change.
 */
public final class Compactor {
    private record LargeValue(Database database, long hash, long entry, long cursor) {}

    private final Keyspace keyspace;
    private final TableWalk walk = new TableWalk();
    private final ArrayDeque<LargeValue> largeValues = new ArrayDeque<>();
    private final List<BooleanSupplier> sideStructures = new ArrayList<>();
    private int sideIndex;
    private boolean running;
    private int databaseIndex;
    private boolean inExpiringTable;
    private long cursor;
    private long movedEntries;

    public Compactor(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    /** Adds blocks that belong to no key. The step relocates a few, and returns false when it has been through all. */
    public void include(BooleanSupplier step) {
        sideStructures.add(step);
    }

    public boolean isRunning() {
        return running;
    }

    public long movedEntries() {
        return movedEntries;
    }

    public void resetStatistics() {
        movedEntries = 0;
    }

    /** Begins a pass, unless one is under way. */
    public void start() {
        if (!running) {
            running = true;
            databaseIndex = 0;
            sideIndex = 0;
            keyspace.allocator().beginCompaction();
        }
    }

    /** Does about a microsecond of the pass. Returns whether there is more. */
    public boolean step() {
        if (!largeValues.isEmpty()) {
            LargeValue value = largeValues.removeFirst();
            if (HashTables.contains(value.database().entries, value.hash(), value.entry())) {
                compactValue(value.database(), value.entry(), value.cursor());
            }
        } else if (running && databaseIndex < keyspace.databaseCount()) {
            stepDatabase(keyspace.database(databaseIndex));
        } else if (running && sideIndex < sideStructures.size()) {
            sideIndex += sideStructures.get(sideIndex).getAsBoolean() ? 0 : 1;
        } else if (running) {
            running = false;
            keyspace.allocator().endCompaction();
        }
        return running;
    }

    private void stepDatabase(Database database) {
        if (inExpiringTable) {
            database.expiring = keyspace.tables.compact(database.expiring, cursor);
            cursor = walk.scan(database.expiring, cursor);
        } else {
            database.entries = keyspace.tables.compact(database.entries, cursor);
            cursor = walk.scan(database.entries, cursor);
            for (long entry = walk.next(); entry != 0; entry = walk.next()) {
                compactEntry(database, entry);
            }
        }
        if (cursor == 0) {
            databaseIndex += inExpiringTable ? 1 : 0;
            inExpiringTable = !inExpiringTable;
        }
    }

    private void compactEntry(Database database, long old) {
        long entry = keyspace.store.relocate(old);
        if (entry != old) {
            database.relink(Entry.hash(entry), old, Entry.expires(entry), entry);
            movedEntries++;
        }
        compactValue(database, entry, 0);
    }

    private void compactValue(Database database, long entry, long valueCursor) {
        long next = keyspace.store.compactValue(entry, valueCursor);
        if (next != 0) {
            largeValues.add(new LargeValue(database, Entry.hash(entry), entry, next));
        }
    }
}
