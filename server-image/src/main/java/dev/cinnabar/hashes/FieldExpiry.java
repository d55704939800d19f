package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.KeyHash;

/**
 * Removes expired fields: when a command opens their hash, and in the background. Either way it is a change on the write
 * path with the event {@code hexpired}, followed by {@code del} if no field is left.
 *
 * <p>Many fields of one hash may expire at once. A command then removes a few and those that it names, and leaves the
 * rest to the background, unless it is about to read them all.
 */
public final class FieldExpiry implements AutoCloseable {
    static final KeyEvent HEXPIRED = new KeyEvent("hexpired", KeyEvent.Category.HASH);

    private static final int FIELDS_PER_STEP = 64;

    private final Hashes hashes;
    private final Keyspace keyspace;
    private final ExpiryIndex index;
    private final Pairs pairs = new Pairs();
    private final HashEditor editor;
    private final Buffer nameBytes;
    private final Slice name = new Slice();
    private int databaseIndex;
    private long expiredFields;

    public FieldExpiry(Hashes hashes, Keyspace keyspace) {
        this.hashes = hashes;
        this.keyspace = keyspace;
        index = new ExpiryIndex(keyspace);
        editor = newEditor(pairs);
        nameBytes = new Buffer(keyspace.allocator());
    }

    public long expiredFields() {
        return expiredFields;
    }

    public void resetStatistics() {
        expiredFields = 0;
    }

    /** Removes a few expired fields, between commands. Returns whether there may be more. */
    public boolean step() {
        if (index.restIfEmpty()) {
            return false;
        }
        for (int tried = 0; tried < keyspace.databaseCount(); tried++) {
            databaseIndex = (databaseIndex + 1) % keyspace.databaseCount();
            Slice due = index.due(databaseIndex, keyspace.nowMillis());
            if (due != null) {
                expireSome(keyspace.database(databaseIndex), due);
                return true;
            }
        }
        return false;
    }

    /** Frees a little of the index of a flushed database. Returns whether there may be more. */
    public boolean reclaim() {
        return index.reclaim();
    }

    /** Relocates a few blocks of the index. Returns false when it has been through all. */
    public boolean compact() {
        return index.compact();
    }

    @Override
    public void close() {
        index.close();
    }

    HashEditor newEditor(Pairs view) {
        return new HashEditor(hashes, index, keyspace.allocator(), view);
    }

    /** Removes every expired field of a hash that has some. */
    void expireAll(WritableKey key) {
        pairs.point(key);
        commit(key, editor.removeExpired(key, keyspace.nowMillis(), Long.MAX_VALUE));
    }

    /** Removes expired fields of a hash that has some: a few, and those that every so many arguments name from a position on. */
    void expireNamed(WritableKey key, Call call, int from, int step) {
        long now = keyspace.nowMillis();
        pairs.point(key);
        long removed = editor.removeExpired(key, now, FIELDS_PER_STEP);
        for (int i = from; i < call.count() && pairs.hasExpired(now); i += step) {
            long field = pairs.find(call.argument(i));
            if (field != 0 && pairs.isExpired(field, now)) {
                editor.remove(key, field);
                removed++;
            }
        }
        commit(key, removed);
    }

    /** Counts fields that a command has removed by giving them a deadline in the past. */
    void count(long fields) {
        expiredFields += fields;
    }

    private void expireSome(Database database, Slice due) {
        try {
            // The index may drop its copy of the name while other listeners still need it.
            nameBytes.append(due.address(), due.length());
            name.point(nameBytes.address(), due.length());
            WritableKey key = keyspace.find(database, name, KeyHash.of(name));
            if (key.exists()) {
                pairs.point(key);
                commit(key, editor.removeExpired(key, keyspace.nowMillis(), FIELDS_PER_STEP));
            }
        } finally {
            keyspace.endCommand();
            nameBytes.release();
        }
    }

    private void commit(WritableKey key, long removed) {
        expiredFields += removed;
        boolean deleted = editor.deleteIfEmpty(key);
        key.commitExpiry(HEXPIRED);
        if (deleted) {
            key.commitExpiry(KeyEvent.DEL);
        }
    }
}
