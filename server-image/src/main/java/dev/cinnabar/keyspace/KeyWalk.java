package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.TableWalk;

/** A reusable iterator over the live keys of a database. The keyspace must not change while it is in use. */
public final class KeyWalk {
    private final Keyspace keyspace;
    private final TableWalk walk = new TableWalk();
    private final Slice name = new Slice();
    private long entry;

    public KeyWalk(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    public void all(Database database) {
        walk.all(database.entries);
    }

    /** Begins a walk over the few keys at a scan cursor, and returns the next cursor; see {@link TableWalk#scan}. */
    public long scan(Database database, long cursor) {
        return walk.scan(database.entries, cursor);
    }

    /** Moves to the next key. Returns false at the end. */
    public boolean next() {
        do {
            entry = walk.next();
        } while (entry != 0 && Entry.isExpired(entry, keyspace.nowMillis()));
        return entry != 0;
    }

    public Slice name() {
        return Entry.key(entry, name);
    }

    public ValueType type() {
        return Entry.type(entry);
    }
}
