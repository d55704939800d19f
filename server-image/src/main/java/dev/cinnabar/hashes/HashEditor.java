package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;

/**
 * Changes a key's hash, and its encoding where Redis would. The view must point at that hash, and still does afterwards;
 * fields that were found before a change must be found again. The caller commits.
 */
final class HashEditor {
    private final Hashes hashes;
    private final ExpiryIndex index;
    private final TableHash tables;
    private final Pairs pairs;

    HashEditor(Hashes hashes, ExpiryIndex index, Allocator allocator, Pairs pairs) {
        this.hashes = hashes;
        this.index = index;
        this.tables = new TableHash(allocator);
        this.pairs = pairs;
    }

    /**
     * Sets a field, and creates the key if need be.
     *
     * @param found the field that has this name, or 0
     * @param deadline in Unix milliseconds, or {@link Key#NEVER}
     * @param batch see {@link Hashes#encodingFor}
     * @return the address at which the caller writes the value
     */
    long put(WritableKey key, long found, Slice name, int valueLength, long deadline, int batch) {
        long bytes = Field.bytes(name.length(), valueLength, deadline != Key.NEVER);
        int longest = Math.max(name.length(), valueLength);
        if (!key.exists()) {
            int encoding = hashes.encodingFor(Encoding.LISTPACK, 1, batch, longest, bytes);
            return create(key, encoding, name, valueLength, deadline);
        }
        long field = prepare(key, found, deadline);
        if (!pairs.isTable()) {
            long size = pairs.size() + (field == 0 ? 1 : 0);
            long length = key.value().length() + bytes - (field == 0 ? 0 : Field.bytes(field));
            int encoding = hashes.encodingFor(key.encoding(), size, batch, longest, length);
            if (Encoding.has(encoding, Encoding.TABLE)) {
                tables.convert(key, pairs);
                field = pairs.find(name);
            } else if (encoding != key.encoding()) {
                key.setEncoding(encoding);
            }
        }
        return field == 0 ? add(key, name, valueLength, deadline) : reshape(key, field, valueLength, deadline);
    }

    /** Changes a field's deadline, or with {@link Key#NEVER} removes it. */
    void setDeadline(WritableKey key, long found, long deadline) {
        long field = prepare(key, found, deadline);
        reshape(key, field, Field.valueLength(field), deadline);
    }

    void remove(WritableKey key, long field) {
        if (pairs.isTable()) {
            key.edit();
            tables.remove(pairs, field);
        } else {
            PackedHash.remove(key, pairs, field);
        }
    }

    /** Removes the fields that every so many arguments name, from a position on, and returns their number. */
    long removeNamed(WritableKey key, Call call, int from, int step) {
        long removed = 0;
        for (int i = from; i < call.count(); i += step) {
            long field = pairs.find(call.argument(i));
            if (field != 0) {
                remove(key, field);
                removed++;
            }
        }
        return removed;
    }

    /** Removes expired fields, of which there must be one, and returns their number. A table loses only so many. */
    long removeExpired(WritableKey key, long nowMillis, long most) {
        key.edit();
        return pairs.isTable()
                ? tables.removeExpired(pairs, nowMillis, most)
                : PackedHash.removeExpired(key, pairs, nowMillis);
    }

    /** Deletes the key if its hash has become empty, and returns whether it did. */
    boolean deleteIfEmpty(WritableKey key) {
        boolean empty = pairs.size() == 0;
        if (empty) {
            key.delete();
            pairs.point(key);
        }
        return empty;
    }

    /** Commits a removal, and deletes the key if that has emptied it. */
    void commitRemoval(WritableKey key, KeyEvent event) {
        boolean deleted = deleteIfEmpty(key);
        key.commit(event);
        if (deleted) {
            key.commit(KeyEvent.DEL);
        }
    }

    private long create(WritableKey key, int untimed, Slice name, int valueLength, long deadline) {
        boolean timed = deadline != Key.NEVER;
        int encoding = untimed | (timed ? Encoding.TIMED : 0);
        if (timed) {
            index.listen();
        }
        if (Encoding.has(encoding, Encoding.TABLE)) {
            tables.create(pairs, key.replace(ValueType.HASH, encoding, TableHash.rootBytes(timed), Key.NEVER), timed);
            return tables.add(pairs, name, valueLength, deadline);
        }
        long field = PackedHash.create(key, pairs, encoding, name, Field.bytes(name.length(), valueLength, timed));
        return PackedHash.describe(pairs, field, valueLength, Key.NEVER, deadline);
    }

    /** Opens the key for a change that may bring a deadline. Returns the field, which this may move. */
    private long prepare(WritableKey key, long field, long deadline) {
        key.edit();
        if (deadline == Key.NEVER) {
            return field;
        }
        index.listen();
        if (pairs.isTimed()) {
            return field;
        }
        long oldRoot = pairs.root();
        key.resize(pairs.isTable() ? TableHash.rootBytes(true) : key.value().length() + Long.BYTES);
        key.setEncoding(key.encoding() | Encoding.TIMED);
        pairs.point(key);
        if (pairs.isTable()) {
            DeadlineHeap.initialize(pairs.timing());
            return field;
        }
        Memory.putLong(pairs.timing(), DeadlineHeap.NONE);
        return field == 0 ? 0 : field - oldRoot + pairs.root();
    }

    private long add(WritableKey key, Slice name, int valueLength, long deadline) {
        if (pairs.isTable()) {
            return tables.add(pairs, name, valueLength, deadline);
        }
        long field =
                PackedHash.append(key, pairs, name, Field.bytes(name.length(), valueLength, deadline != Key.NEVER));
        return PackedHash.describe(pairs, field, valueLength, Key.NEVER, deadline);
    }

    private long reshape(WritableKey key, long field, int valueLength, long deadline) {
        if (pairs.isTable()) {
            return tables.reshape(pairs, field, valueLength, deadline);
        }
        long oldDeadline = pairs.deadline(field);
        long bytes = Field.bytes(StoredKey.length(field), valueLength, deadline != Key.NEVER);
        return PackedHash.describe(
                pairs, PackedHash.resize(key, pairs, field, bytes), valueLength, oldDeadline, deadline);
    }
}
