package dev.cinnabar.geo;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.zsets.MinQueue;

/** The places that a search has found, off the heap. They point into the set, which must not change meanwhile. */
final class Matches implements AutoCloseable {
    /** The longs of one match: its member's address and length, its score and its distance. */
    private static final int FIELDS = 4;

    private final Buffer found;
    private final MinQueue byDistance;
    private final Slice member = new Slice();
    private int order;
    private long present;

    Matches(Allocator allocator) {
        found = new Buffer(allocator);
        byDistance = new MinQueue(allocator);
    }

    /** Begins a collection that {@link #next} goes through in a {@link Query#order}. */
    void begin(int chosenOrder) {
        order = chosenOrder;
        present = -1;
    }

    long size() {
        return found.length() / (FIELDS * Long.BYTES);
    }

    void add(Slice name, double score, double meters) {
        if (!found.tryReserve(FIELDS * Long.BYTES)) {
            throw new NoRoomException(2 * found.capacity());
        }
        if (order != 0) {
            byDistance.add(order * meters, size());
        }
        found.appendLong(name.address());
        found.appendLong(name.length());
        found.appendLong(Double.doubleToRawLongBits(score));
        found.appendLong(Double.doubleToRawLongBits(meters));
    }

    /** Moves to the first or next match, which must exist. */
    void next() {
        present = order == 0 ? present + 1 : byDistance.poll();
    }

    Slice member() {
        return member.point(field(0), (int) field(1));
    }

    double score() {
        return Double.longBitsToDouble(field(2));
    }

    double meters() {
        return Double.longBitsToDouble(field(3));
    }

    @Override
    public void close() {
        found.release();
        byDistance.release();
    }

    private long field(int index) {
        return found.longAt(present * FIELDS + index);
    }
}
