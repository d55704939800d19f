package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Slice;

/**
 * A key that has been looked up, whether or not it exists. The keyspace reuses these objects, so one is valid until the
 * end of its command, and only as long as no other object for the same key changes it.
 */
public sealed class Key permits WritableKey {
    /** The expiry of a key that has none. */
    public static final long NEVER = -1;

    final Keyspace keyspace;
    final Slice name = new Slice();
    private final Slice value = new Slice();

    /** An index instead of a reference, which would cost a write barrier at every lookup. */
    int databaseIndex;

    long hash;
    long entry;
    boolean isNew;

    Key(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    public final Database database() {
        return keyspace.database(databaseIndex);
    }

    public final Slice name() {
        return name;
    }

    /** The {@link KeyHash} of the name. */
    public final long hash() {
        return hash;
    }

    public final boolean exists() {
        return entry != 0;
    }

    /** Whether the change that a listener is being told of has created the key. */
    public final boolean isNew() {
        return isNew;
    }

    /** Whether the key exists and holds this type. */
    public final boolean holds(ValueType type) {
        return entry != 0 && Entry.typeCode(entry) == type.code;
    }

    public final ValueType type() {
        return Entry.type(existing());
    }

    /** The number from 0 to 7 that the type stored with the value. */
    public final int encoding() {
        return Entry.encoding(existing());
    }

    public final String encodingName() {
        return keyspace.store.encodingName(existing());
    }

    /** The value's bytes, for reading. Any change to the key may move them. */
    public final Slice value() {
        return Entry.value(existing(), value);
    }

    /** The expiry in Unix milliseconds; {@link #NEVER} if there is none, or no such key. */
    public final long expiresAt() {
        return entry == 0 ? NEVER : Entry.expiresAt(entry);
    }

    public final long idleMillis() {
        return keyspace.access().idleMillis(Entry.access(existing()), keyspace.nowMillis());
    }

    /** When the key was last used, in Unix milliseconds. */
    public final long accessedAt() {
        return AccessTracker.startOfTick(keyspace.nowMillis()) - idleMillis();
    }

    public final int frequency() {
        return keyspace.access().frequency(Entry.access(existing()), keyspace.nowMillis());
    }

    /** The bytes that the key takes, with its share of the tables; see {@link ValueLifecycle#footprint}. */
    public final long footprint(long samples) {
        int slots = Entry.expires(existing()) ? 2 : 1;
        return keyspace.store.footprint(entry, samples) + (long) slots * Long.BYTES;
    }

    final void point(Database database, long nameAddress, int nameLength, long hash, long entry) {
        this.databaseIndex = database.index();
        this.name.point(nameAddress, nameLength);
        this.hash = hash;
        this.entry = entry;
    }

    final long existing() {
        if (entry == 0) {
            throw new IllegalStateException("the key does not exist");
        }
        return entry;
    }
}
