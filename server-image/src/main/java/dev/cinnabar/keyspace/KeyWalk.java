package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.TableWalk;
import org.jspecify.annotations.Nullable;

/** A reusable iterator over the live keys of a database. The keyspace must not change while it is in use. */
public final class KeyWalk {
    private final Keyspace keyspace;
    private final TableWalk walk = new TableWalk();
    private final Slice name = new Slice();
    /** The first few expired entries that the walk has passed. The sweep finds any others. */
    private final long[] skipped = new long[32];

    private int skippedCount;
    private long entry;

    public KeyWalk(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    public void all(Database database) {
        skippedCount = 0;
        walk.all(database.entries);
    }

    /** Begins a walk over the few keys at a scan cursor, and returns the next cursor; see {@link TableWalk#scan}. */
    public long scan(Database database, long cursor) {
        skippedCount = 0;
        return walk.scan(database.entries, cursor);
    }

    /** Moves to the next key. Returns false at the end. */
    public boolean next() {
        for (entry = walk.next(); entry != 0 && Entry.isExpired(entry, keyspace.nowMillis()); entry = walk.next()) {
            if (skippedCount < skipped.length) {
                skipped[skippedCount++] = entry;
            }
        }
        return entry != 0;
    }

    /** Ends the walk, and removes the expired keys that it has passed: those of one type, if a name is given. */
    public void removeExpired(Database database, @Nullable Slice typeName) {
        while (skippedCount > 0) {
            long expired = skipped[--skippedCount];
            if (typeName == null || Entry.type(expired).isNamed(typeName)) {
                keyspace.expire(database, Entry.hash(expired), expired);
            }
        }
    }

    public Slice name() {
        return Entry.key(entry, name);
    }

    public ValueType type() {
        return Entry.type(entry);
    }
}
