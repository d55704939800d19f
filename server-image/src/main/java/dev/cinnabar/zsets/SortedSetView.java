package dev.cinnabar.zsets;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;

/**
 * Reads a sorted set. One object serves many sets in turn, each until its key changes or the command ends. Ranks count
 * from 0 at the lowest score.
 *
 * <pre>{@code
 * view.open(key);
 * view.ascend(0, view.size());
 * while (view.next()) {
 *     use(view.member(), view.score());
 * }
 * }</pre>
 */
public final class SortedSetView {
    final Packed packed = new Packed();
    final Indexed indexed;

    private final Boundary boundary = new Boundary();
    private final Slice member = new Slice();
    private boolean isIndexed;
    private long size;
    private long firstRank;
    private long remaining;
    private int direction;
    private boolean started;

    public SortedSetView(Allocator allocator) {
        indexed = new Indexed(allocator);
    }

    /** Points at a key that holds a sorted set. A key that does not exist reads as an empty one. */
    public void open(Key key) {
        if (key.exists()) {
            open(SortedSets.isIndexed(key.encoding()), key.value().address());
        } else {
            size = 0;
            remaining = 0;
        }
    }

    void open(boolean indexedForm, long address) {
        isIndexed = indexedForm;
        if (indexedForm) {
            indexed.open(address);
        } else {
            packed.open(address);
        }
        size = form().size();
        remaining = 0;
    }

    public long size() {
        return size;
    }

    /** A member's score, or NaN if it is absent. Like every search, this ends a walk. */
    public double scoreOf(Slice sought) {
        return size == 0 ? Double.NaN : form().find(sought);
    }

    /** How many members have a lower score. */
    public long countBelow(double score) {
        boundary.atScore(score, false);
        return countBefore(boundary);
    }

    long countBefore(Boundary target) {
        return size == 0 ? 0 : form().countBefore(target);
    }

    /** The rank of the member that {@link #scoreOf} has just found. */
    long rankOfFound() {
        return form().rankOfFound();
    }

    /** Begins a walk upwards over so many members, all of which exist, from a rank on. */
    public void ascend(long rank, long members) {
        walk(rank, members, 1);
    }

    /** Begins a walk downwards over so many members, all of which exist, from a rank on. */
    public void descend(long rank, long members) {
        walk(rank, members, -1);
    }

    /** Moves to the walk's first or next member. Returns false at its end. */
    public boolean next() {
        if (remaining <= 0) {
            return false;
        }
        remaining--;
        if (started) {
            form().step(direction);
        } else {
            started = true;
            form().seek(firstRank);
        }
        return true;
    }

    /** The present member. The object is reused, but the bytes stay where they are until the key changes. */
    public Slice member() {
        return form().member(member);
    }

    public double score() {
        return form().score();
    }

    boolean isIndexed() {
        return isIndexed;
    }

    private void walk(long rank, long members, int step) {
        firstRank = rank;
        remaining = members;
        direction = step;
        started = false;
    }

    private Form form() {
        return isIndexed ? indexed : packed;
    }
}
