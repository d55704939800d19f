package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;

/** One numbered database: a table of all its entries, and a second table of those that expire. */
public final class Database {
    private final int index;
    private final HashTables tables;

    long entries;
    long expiring;
    long expiryCursor;
    long averageTtlMillis;

    Database(int index, HashTables tables) {
        this.index = index;
        this.tables = tables;
        startEmpty();
    }

    public int index() {
        return index;
    }

    /** The number of keys, counting those that have expired but are not removed yet. */
    public long size() {
        return HashTables.size(entries);
    }

    public long expiringSize() {
        return HashTables.size(expiring);
    }

    /** Whether a key is there and has not expired by a given time. Unlike a lookup, this never changes anything. */
    public boolean contains(Slice name, long nowMillis) {
        long entry = HashTables.find(entries, KeyHash.of(name), name);
        return entry != 0 && !Entry.isExpired(entry, nowMillis);
    }

    /** An estimate from the samples of the expiry cycle. */
    public long averageTtlMillis() {
        return expiringSize() == 0 ? 0 : averageTtlMillis;
    }

    /** The bytes of the two tables, without the entries. */
    public long tableBytes() {
        return HashTables.footprint(entries) + HashTables.footprint(expiring);
    }

    public long expiringTableBytes() {
        return HashTables.footprint(expiring);
    }

    void link(long hash, long entry) {
        tables.insert(entries, hash, entry);
        if (Entry.expires(entry)) {
            tables.insert(expiring, hash, entry);
        }
    }

    void unlink(long hash, long entry) {
        tables.remove(entries, hash, entry);
        if (Entry.expires(entry)) {
            tables.remove(expiring, hash, entry);
        }
    }

    /** Points the tables at an entry that has moved, or has gained or lost its expiry. The old address is not read. */
    void relink(long hash, long old, boolean hadExpiry, long entry) {
        if (old != entry) {
            HashTables.replace(entries, hash, old, entry);
        }
        if (hadExpiry && !Entry.expires(entry)) {
            tables.remove(expiring, hash, old);
        } else if (!hadExpiry && Entry.expires(entry)) {
            tables.insert(expiring, hash, entry);
        } else if (hadExpiry && old != entry) {
            HashTables.replace(expiring, hash, old, entry);
        }
    }

    /** Takes new tables. The caller disposes of the old ones. */
    void startEmpty() {
        entries = tables.create(Entry.KEY);
        expiring = tables.create(Entry.KEY);
        expiryCursor = 0;
        averageTtlMillis = 0;
    }

    void swapWith(Database other) {
        long ownEntries = entries;
        long ownExpiring = expiring;
        long ownTtl = averageTtlMillis;
        entries = other.entries;
        expiring = other.expiring;
        averageTtlMillis = other.averageTtlMillis;
        other.entries = ownEntries;
        other.expiring = ownExpiring;
        other.averageTtlMillis = ownTtl;
    }
}
