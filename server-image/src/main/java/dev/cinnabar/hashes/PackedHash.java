package dev.cinnabar.hashes;

import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;

/** Changes packed hashes. Each method takes a view of the key's hash, and leaves it pointing at the result. */
final class PackedHash {
    private PackedHash() {}

    /** Creates a hash whose one field is still to be described, and returns that field. */
    static long create(WritableKey key, Pairs pairs, int encoding, Slice name, long fieldBytes) {
        boolean timed = Encoding.has(encoding, Encoding.TIMED);
        int length = (int) fieldBytes + Packed.HEADER_BYTES + (timed ? Long.BYTES : 0);
        long value = key.replace(ValueType.HASH, encoding, length, Key.NEVER);
        Packed.setCount(value, 1);
        StoredKey.write(value + Packed.HEADER_BYTES, name);
        pairs.point(key);
        if (timed) {
            Memory.putLong(pairs.timing(), DeadlineHeap.NONE);
        }
        return value + Packed.HEADER_BYTES;
    }

    /** Adds a field that is still to be described, and returns it. */
    static long append(WritableKey key, Pairs pairs, Slice name, long fieldBytes) {
        long offset = key.value().length() - (pairs.isTimed() ? Long.BYTES : 0L);
        long value = Packed.splice(key, offset, 0, fieldBytes);
        Packed.setCount(value, pairs.size() + 1);
        StoredKey.write(value + offset, name);
        pairs.point(key);
        return value + offset;
    }

    /** Changes the size of a field at its end, and returns the field. It must be described again. */
    static long resize(WritableKey key, Pairs pairs, long field, long fieldBytes) {
        long oldBytes = Field.bytes(field);
        long offset = field - pairs.root();
        long kept = Math.min(oldBytes, fieldBytes);
        long value = Packed.splice(key, offset + kept, oldBytes - kept, fieldBytes - kept);
        if (oldBytes != fieldBytes) {
            pairs.point(key);
        }
        return value + offset;
    }

    /** Completes a field that has the right size, and returns the address of its value. */
    static long describe(Pairs pairs, long field, int valueLength, long oldDeadline, long deadline) {
        long value = Field.describe(field, valueLength, deadline != Key.NEVER);
        if (deadline != Key.NEVER) {
            Field.setTimer(field, deadline);
        }
        if (deadline != Key.NEVER && deadline <= pairs.earliest()) {
            Memory.putLong(pairs.timing(), deadline);
        } else {
            forget(pairs, oldDeadline);
        }
        return value;
    }

    static void remove(WritableKey key, Pairs pairs, long field) {
        long deadline = pairs.deadline(field);
        Packed.setCount(Packed.splice(key, field - pairs.root(), Field.bytes(field), 0), pairs.size() - 1);
        pairs.point(key);
        forget(pairs, deadline);
    }

    /** Removes all expired fields in one pass, and returns their number. */
    static long removeExpired(WritableKey key, Pairs pairs, long nowMillis) {
        long value = key.edit();
        long end = value + Packed.HEADER_BYTES;
        long earliest = DeadlineHeap.NONE;
        long removed = 0;
        for (long field = pairs.first(); field != 0; field = pairs.next()) {
            long deadline = Field.isTimed(field) ? Field.timer(field) : DeadlineHeap.NONE;
            if (nowMillis > deadline) {
                removed++;
            } else {
                long bytes = Field.bytes(field);
                Memory.copy(field, end, bytes);
                end += bytes;
                earliest = Math.min(earliest, deadline);
            }
        }
        Packed.setCount(value, pairs.size() - removed);
        Memory.putLong(end, earliest);
        key.resize((int) (end - value) + Long.BYTES);
        pairs.point(key);
        return removed;
    }

    /** Looks for the earliest deadline again, if it is the one that a field has lost. */
    private static void forget(Pairs pairs, long lostDeadline) {
        if (lostDeadline != pairs.earliest()) {
            return;
        }
        long earliest = DeadlineHeap.NONE;
        for (long field = pairs.first(); field != 0; field = pairs.next()) {
            if (Field.isTimed(field)) {
                earliest = Math.min(earliest, Field.timer(field));
            }
        }
        Memory.putLong(pairs.timing(), earliest);
    }
}
