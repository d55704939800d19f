package dev.cinnabar.streams;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * A view of a stream. Its root is the key's value, and is all zeroes at first:
 *
 * <pre>
 * 0   the number of entries
 * 8   how many were ever added
 * 16  the first entry's ID; 0-0 if there is none
 * 32  the last ID that was given out
 * 48  the greatest ID that XDEL has removed
 * 64  the {@link Chunks} of entries
 * 104 a {@link Roster} of {@link ConsumerGroup}s
 * </pre>
 *
 * The IDs and views that it gives out are its own, and change when it is pointed elsewhere.
 */
final class Stream {
    private static final int ADDED = 8;
    private static final int FIRST_ID = 16;
    private static final int LAST_ID = 32;
    private static final int MAX_DELETED_ID = 48;
    private static final int CHUNKS = 64;
    private static final int GROUPS = CHUNKS + Chunks.HEAD_BYTES;

    static final int BYTES = GROUPS + Roster.HEAD_BYTES;

    final Chunks chunks;
    final EntryCursor cursor;

    private final Roster groups;
    private final StreamId firstId = new StreamId();
    private final StreamId lastId = new StreamId();
    private final StreamId maxDeletedId = new StreamId();
    private long root;

    Stream(Allocator allocator) {
        chunks = new Chunks(allocator);
        cursor = new EntryCursor(chunks);
        groups = new Roster(allocator, ConsumerGroup.BODY_BYTES);
    }

    void point(long address) {
        root = address;
        chunks.point(address + CHUNKS);
    }

    /** Points to a key's stream. Returns false if the key does not exist. */
    boolean open(Key key) {
        if (key.exists()) {
            point(key.value().address());
        }
        return key.exists();
    }

    /** Points to a key's stream in order to change it, and creates it if need be. */
    void edit(WritableKey key) {
        if (key.exists()) {
            point(key.edit());
        } else {
            point(key.replace(ValueType.STREAM, 0, BYTES, Key.NEVER));
            Memory.fill(root, BYTES, 0);
        }
    }

    Roster groups() {
        return groups.point(root + GROUPS);
    }

    long length() {
        return Memory.getLong(root);
    }

    long entriesAdded() {
        return Memory.getLong(root + ADDED);
    }

    void setEntriesAdded(long count) {
        Memory.putLong(root + ADDED, count);
    }

    StreamId firstId() {
        return firstId.load(root + FIRST_ID);
    }

    StreamId lastId() {
        return lastId.load(root + LAST_ID);
    }

    void setLastId(StreamId id) {
        id.store(root + LAST_ID);
    }

    StreamId maxDeletedId() {
        return maxDeletedId.load(root + MAX_DELETED_ID);
    }

    void setMaxDeletedId(StreamId id) {
        id.store(root + MAX_DELETED_ID);
    }

    /** Accounts for an entry that has been written to the tail. */
    void countAppended(StreamId id) {
        if (length() == 0) {
            id.store(root + FIRST_ID);
        }
        addLength(1);
        setEntriesAdded(entriesAdded() + 1);
        setLastId(id);
    }

    /** Deletes the entry at the cursor. */
    void deleteAtCursor() {
        StoredEntry entry = cursor.entry;
        if (entry.id.isAfter(maxDeletedId())) {
            setMaxDeletedId(entry.id);
        }
        boolean wasFirst = entry.id.isSame(firstId());
        if (Chunk.live(entry.chunk()) == 1) {
            chunks.remove(entry.chunk());
        } else {
            entry.markDeleted();
        }
        addLength(-1);
        if (wasFirst) {
            findFirstId();
        }
    }

    /** Removes the first entry of a stream that has one. */
    void trimEntry() {
        cursor.first();
        cursor.entry.markDeleted();
        Chunk.setFront(cursor.entry.chunk(), cursor.entry.end());
        addLength(-1);
        findFirstId();
    }

    /** Removes the first chunk of a stream that has one. */
    void trimChunk() {
        long chunk = chunks.first();
        addLength(-Chunk.live(chunk));
        chunks.remove(chunk);
        findFirstId();
    }

    private void findFirstId() {
        if (cursor.first()) {
            cursor.id().store(root + FIRST_ID);
        } else {
            Memory.fill(root + FIRST_ID, StreamId.BYTES, 0);
        }
    }

    private void addLength(long entries) {
        Memory.putLong(root, length() + entries);
    }
}
