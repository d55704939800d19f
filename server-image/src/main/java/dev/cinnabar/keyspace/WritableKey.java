package dev.cinnabar.keyspace;

/**
 * A key that a command may change: the write path. The first change tells the listeners that the key is about to
 * change, and {@link #commit} tells them that it has. The keyspace commits, and reports as a bug, a change that its
 * command left open.
 *
 * <p>A method that needs a large block throws {@link NoRoomException} if it cannot have it, and leaves the key as it was.
 */
public final class WritableKey extends Key {
    private boolean changing;

    WritableKey(Keyspace keyspace) {
        super(keyspace);
    }

    /**
     * Gives the key a new value, in place of any that it has.
     *
     * @param expiresAt the new expiry: {@link #NEVER} for none, {@link #expiresAt()} to keep it
     * @return the address at which the caller writes the value's {@code length} bytes
     */
    public long replace(ValueType type, int encoding, int length, long expiresAt) {
        if (holds(ValueType.STRING) && length <= Entry.MAX_INLINE_VALUE && hasShape(length, expiresAt)) {
            begin();
            Entry.describe(entry, type, encoding, expiresAt, length);
        } else {
            install(keyspace.store.create(name, type, encoding, expiresAt, length));
        }
        return Entry.valueAddress(entry);
    }

    /** The address of the value, for changing it or the blocks that it points to. */
    public long edit() {
        begin();
        return Entry.valueAddress(existing());
    }

    /** Changes the value's length and returns its address. Bytes that both lengths cover are kept. */
    public long resize(int length) {
        keyspace.store.checkRoomToResize(existing(), length);
        begin();
        boolean hadExpiry = Entry.expires(existing());
        moved(keyspace.store.resizeValue(entry, length), hadExpiry);
        return Entry.valueAddress(entry);
    }

    public void setEncoding(int encoding) {
        begin();
        Entry.setEncoding(existing(), encoding);
    }

    /** Sets the expiry of an existing key, or with {@link #NEVER} removes it. */
    public void setExpiry(long expiresAt) {
        begin();
        boolean hadExpiry = Entry.expires(existing());
        if (hadExpiry != (expiresAt != NEVER)) {
            moved(keyspace.store.setExpires(entry, !hadExpiry), hadExpiry);
        }
        if (expiresAt != NEVER) {
            Entry.setExpiresAt(entry, expiresAt);
        }
    }

    public void delete() {
        delete(keyspace.laziness.replaced());
    }

    public void delete(Disposal disposal) {
        begin();
        database().unlink(hash, existing());
        long old = entry;
        entry = 0;
        keyspace.reclaimer().dispose(old, disposal);
    }

    /** Takes a copy of another key's value and expiry, in place of any that this key has. */
    public void copyFrom(Key source) {
        install(keyspace.store.copy(source.existing(), name));
    }

    /** Takes over another key's value and expiry, in place of any that this key has. Both keys need a commit. */
    public void moveFrom(WritableKey source) {
        source.begin();
        begin();
        source.database().unlink(source.hash, source.existing());
        int access = Entry.access(source.entry);
        long renamed = keyspace.store.rename(source.entry, name);
        source.entry = 0;
        install(renamed);
        Entry.setAccess(entry, access);
    }

    /** Reports the change to the listeners. It may be called again, for a further event of the same change. */
    public void commit(KeyEvent event) {
        if (changing) {
            changing = false;
            keyspace.closeChange();
        }
        keyspace.publish(this, event);
        isNew = false;
    }

    /** Commits the removal of parts that have expired, which like the expiry of a key is no change by a command. */
    public void commitExpiry(KeyEvent event) {
        if (changing) {
            changing = false;
            keyspace.closeChange();
        }
        keyspace.report(this, event);
    }

    boolean isChanging() {
        return changing;
    }

    private boolean hasShape(int length, long expiresAt) {
        return Entry.valueLength(entry) == length && Entry.expires(entry) == (expiresAt != NEVER);
    }

    private void begin() {
        if (!changing) {
            changing = true;
            keyspace.openChange(this);
        }
    }

    private void install(long created) {
        begin();
        long old = entry;
        if (old == 0) {
            Entry.setAccess(created, keyspace.access().created(keyspace.nowMillis()));
            database().link(hash, created);
            entry = created;
            isNew = true;
        } else {
            Entry.setAccess(created, Entry.access(old));
            moved(created, Entry.expires(old));
            keyspace.reclaimer().dispose(old, keyspace.laziness.replaced());
        }
    }

    private void moved(long address, boolean hadExpiry) {
        database().relink(hash, entry, hadExpiry, address);
        entry = address;
    }
}
