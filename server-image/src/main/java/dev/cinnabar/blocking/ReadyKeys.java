package dev.cinnabar.blocking;

import dev.cinnabar.client.Interests;
import dev.cinnabar.keyspace.ChangeListener;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;

/** Notes which awaited keys have changed, in order and once each. */
final class ReadyKeys implements ChangeListener, AutoCloseable {
    private final Interests awaited;
    /** For each key its database's index, 4 bytes, and a {@link StoredKey}. */
    private Buffer noted;

    private Buffer draining;
    private final Slice name = new Slice();

    /** Receives a key that has changed. */
    interface Visitor {
        void ready(int databaseIndex, Slice name);
    }

    ReadyKeys(Interests awaited, Allocator allocator) {
        this.awaited = awaited;
        this.noted = new Buffer(allocator);
        this.draining = new Buffer(allocator);
    }

    boolean isEmpty() {
        return noted.length() == 0;
    }

    @Override
    public void changed(Key key, KeyEvent event) {
        note(awaited.topic(key.database().index(), key.hash(), key.name()));
    }

    @Override
    public void beforeFlush(Database database) {
        awaited.forEachTopic(database.index(), this::note);
    }

    @Override
    public void beforeSwap(Database first, Database second) {
        beforeFlush(first);
        beforeFlush(second);
    }

    /** Visits the noted keys, and those that the visitor changes in turn. */
    void drain(Visitor visitor) {
        while (!isEmpty()) {
            Buffer keys = noted;
            noted = draining;
            draining = keys;
            long end = keys.address() + keys.length();
            for (long at = keys.address(); at < end; at = StoredKey.end(at + Integer.BYTES)) {
                visitor.ready(Memory.getInt(at), StoredKey.read(at + Integer.BYTES, name));
            }
            keys.release();
        }
    }

    @Override
    public void close() {
        noted.release();
    }

    private void note(long topic) {
        if (topic != 0 && !Interests.isMarked(topic)) {
            Interests.setMarked(topic, true);
            Slice key = awaited.name(topic);
            long at = noted.extend((long) Integer.BYTES + StoredKey.size(key.length()));
            Memory.putInt(at, Interests.space(topic));
            StoredKey.write(at + Integer.BYTES, key);
        }
    }
}
