package dev.cinnabar.sets;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;

/**
 * The sets that a command combines, without those that do not exist. A command may name millions, so the list is off
 * the heap: for each set its value's address (8 bytes), length (4) and encoding (4).
 */
final class Operands implements AutoCloseable {
    private static final int BYTES = 16;
    private static final int LENGTH = 8;
    private static final int ENCODING = 12;

    private final Buffer list;
    private final Members members;
    private boolean firstMissing;
    private boolean anyMissing;
    private int smallest;
    private long totalSize;

    Operands(Sets sets, Allocator allocator) {
        list = new Buffer(allocator);
        members = sets.newMembers();
    }

    /** Looks up the keys from one position up to, and without, another. */
    void read(Call call, int from, int to) {
        long bytes = (long) (to - from) * BYTES;
        if (!list.tryReserve(bytes)) {
            throw new NoRoomException(bytes);
        }
        firstMissing = false;
        anyMissing = false;
        totalSize = 0;
        long smallestSize = Long.MAX_VALUE;
        for (int i = from; i < to; i++) {
            Key key = call.read(i, ValueType.SET);
            if (!key.exists()) {
                firstMissing |= i == from;
                anyMissing = true;
                continue;
            }
            members.point(key);
            totalSize += members.size();
            if (members.size() < smallestSize) {
                smallestSize = members.size();
                smallest = count();
            }
            long at = list.extend(BYTES);
            Memory.putLong(at, key.value().address());
            Memory.putInt(at + LENGTH, key.value().length());
            Memory.putInt(at + ENCODING, key.encoding());
        }
    }

    int count() {
        return (int) (list.length() / BYTES);
    }

    boolean isFirstMissing() {
        return firstMissing;
    }

    boolean isAnyMissing() {
        return anyMissing;
    }

    /** The sum of the sizes. */
    long totalSize() {
        return totalSize;
    }

    void moveSmallestFirst() {
        swap(0, smallest);
    }

    void point(Members view, int index) {
        long at = address(index);
        view.point(Memory.getInt(at + ENCODING), Memory.getLong(at), Memory.getInt(at + LENGTH));
    }

    /**
     * Whether any set after the first gives this answer when asked for a member of the first. The one that does is asked
     * sooner the next time.
     */
    boolean anyOtherAnswers(boolean contains, Members first, long item) {
        for (int index = 1; index < count(); index++) {
            point(members, index);
            if (members.contains(first, item) == contains) {
                if (index > 1) {
                    swap(index, index / 2);
                }
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        list.release();
    }

    private void swap(int one, int other) {
        for (int offset = 0; offset < BYTES; offset += Long.BYTES) {
            long kept = Memory.getLong(address(one) + offset);
            Memory.putLong(address(one) + offset, Memory.getLong(address(other) + offset));
            Memory.putLong(address(other) + offset, kept);
        }
    }

    private long address(int index) {
        return list.address() + (long) index * BYTES;
    }
}
