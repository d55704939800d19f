package dev.cinnabar.sets;

import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.text.Decimal;

/** A set that is built outside the keyspace, and may then become a key's value. It is reusable once closed. */
final class LooseSet implements AutoCloseable {
    /** Small blocks are not checked against the ceiling one by one, so room is checked for this much at a time. */
    private static final long CHECKED_BYTES = 64 * 1024;

    private static final int TABLE_BYTES_PER_MEMBER = 24;

    private final Sets sets;
    private final Allocator allocator;
    private final Members members;
    private long table;
    private long mostMembers;
    private long packedBytes;
    private long roomBytes;
    private int longest;
    /** The width that an intset would need, or 0 once a member is no integer. */
    private int width;

    LooseSet(Sets sets, Allocator allocator) {
        this.sets = sets;
        this.allocator = allocator;
        this.members = sets.newMembers();
    }

    /** Begins an empty set. The bound on its size tells how much memory to ask for, should it run out. */
    void begin(long sizeBound) {
        table = sets.tables().create();
        members.point(table);
        mostMembers = sizeBound;
        packedBytes = Packed.HEADER_BYTES;
        roomBytes = CHECKED_BYTES / 2;
        longest = 0;
        width = Intset.NARROWEST;
    }

    long size() {
        return members.size();
    }

    boolean contains(Slice member) {
        return members.find(member) != 0;
    }

    /** Returns whether the member is new. */
    boolean add(Slice member) {
        long hash = KeyHash.of(member);
        if (HashTables.find(table, hash, member) != 0) {
            return false;
        }
        int bytes = StoredKey.size(member.length());
        takeRoom((long) bytes + TABLE_BYTES_PER_MEMBER);
        sets.tables().add(table, hash, member, bytes);
        packedBytes += bytes;
        longest = Math.max(longest, member.length());
        if (width != 0) {
            width = Decimal.isInteger(member) ? Math.max(width, Intset.widthFor(Decimal.parse(member))) : 0;
        }
        return true;
    }

    /** Makes this set, which is not empty, the value of a key, in the smallest encoding that the settings allow. */
    void storeIn(WritableKey key) {
        if (width != 0 && sets.fitsIntset(size())) {
            storeIntset(key);
            return;
        }
        int encoding = sets.encodingFor(true, size(), longest, packedBytes);
        if (encoding == Sets.TABLE) {
            Memory.putLong(key.replace(ValueType.SET, Sets.TABLE, Long.BYTES, Key.NEVER), table);
            table = 0;
        } else {
            members.pack(key.replace(ValueType.SET, encoding, (int) packedBytes, Key.NEVER));
        }
    }

    @Override
    public void close() {
        if (table != 0) {
            sets.tables().free(members, Long.MAX_VALUE);
            table = 0;
        }
    }

    private void storeIntset(WritableKey key) {
        long value = key.replace(ValueType.SET, Sets.INTSET, Intset.offset((int) size(), width), Key.NEVER);
        Intset.setWidth(value, width);
        int stored = 0;
        for (long item = members.first(); item != 0; item = members.next()) {
            long number = Decimal.parse(members.name(item));
            Intset.insert(value, stored, ~Intset.search(value, stored, number), number);
            stored++;
        }
    }

    private void takeRoom(long bytes) {
        if (bytes > roomBytes) {
            roomBytes = bytes + CHECKED_BYTES;
            if (!allocator.canGrow(0, roomBytes)) {
                long averageBytes = (packedBytes + bytes) / (size() + 1) + TABLE_BYTES_PER_MEMBER;
                throw new NoRoomException(averageBytes * mostMembers + CHECKED_BYTES);
            }
        }
        roomBytes -= bytes;
    }
}
