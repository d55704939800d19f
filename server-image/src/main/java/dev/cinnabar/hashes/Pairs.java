package dev.cinnabar.hashes;

import dev.cinnabar.items.Items;
import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;

/**
 * A view of a hash, whose items are {@link Field}s. It shows expired fields for as long as they are there.
 *
 * <pre>
 * packed: a {@link Packed} value; if timed, followed by the earliest deadline
 * table:  the table's address; if timed, followed by the header of a {@link DeadlineHeap}
 * </pre>
 */
final class Pairs extends Items {
    private final Slice value = new Slice();
    private long root;
    /** The address of what follows in a timed hash, or 0. */
    private long timing;

    /** Views a key's hash. A key that does not exist is an empty hash. */
    void point(Key key) {
        if (key.exists()) {
            point(key.encoding(), key.value());
        } else {
            timing = 0;
            pointAtRun(0, 0, 0);
        }
    }

    void point(int encoding, Slice bytes) {
        boolean timed = Encoding.has(encoding, Encoding.TIMED);
        if (Encoding.has(encoding, Encoding.TABLE)) {
            pointAtRoot(bytes.address(), timed);
            return;
        }
        root = bytes.address();
        long end = root + bytes.length() - (timed ? Long.BYTES : 0);
        timing = timed ? end : 0;
        pointAtRun(root + Packed.HEADER_BYTES, end, Packed.count(root));
    }

    void pointAtRoot(long address, boolean timed) {
        root = address;
        timing = timed ? address + Long.BYTES : 0;
        pointAtTable(Memory.getLong(address));
    }

    long root() {
        return root;
    }

    boolean isTimed() {
        return timing != 0;
    }

    /** Where a timed table has its heap, and a timed packed hash its earliest deadline. */
    long timing() {
        return timing;
    }

    @Override
    public long bytes(long field) {
        return Field.bytes(field);
    }

    /** A field's value, valid until the next call. */
    Slice value(long field) {
        return Field.value(field, value);
    }

    /** A field's deadline in Unix milliseconds, or {@link Key#NEVER}. */
    long deadline(long field) {
        if (timing == 0 || !Field.isTimed(field)) {
            return Key.NEVER;
        }
        return isTable() ? DeadlineHeap.deadline(timing, field) : Field.timer(field);
    }

    boolean isExpired(long field, long nowMillis) {
        return hasExpired(nowMillis) && Field.isTimed(field) && nowMillis > deadline(field);
    }

    /** Whether any field has expired. */
    boolean hasExpired(long nowMillis) {
        return nowMillis > earliest();
    }

    /** The earliest deadline, or {@link DeadlineHeap#NONE}. */
    long earliest() {
        if (timing == 0) {
            return DeadlineHeap.NONE;
        }
        return isTable() ? DeadlineHeap.earliest(timing) : Memory.getLong(timing);
    }

    /** Replies a field's value, or null for field 0. */
    void replyValue(Reply reply, long field) {
        if (field == 0) {
            reply.nil();
        } else {
            reply.bulk(value(field));
        }
    }

    @Override
    protected void placed(long field) {
        if (isTable() && timing != 0 && Field.isTimed(field)) {
            DeadlineHeap.repoint(timing, field);
        }
    }
}
