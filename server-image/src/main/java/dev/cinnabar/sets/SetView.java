package dev.cinnabar.sets;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.memory.Slice;

/**
 * Reads sets for other packages. Get one from {@link Sets#newView} at start-up and keep it: pointing it at a set is
 * cheap and makes no garbage. It is valid until that set changes or the command ends.
 *
 * <pre>
 * view.point(key);
 * while (view.next()) {
 *     use(view.member());
 * }
 * </pre>
 */
public final class SetView {
    private final Members members;
    private boolean walking;
    private long item;

    SetView(Members members) {
        this.members = members;
    }

    /** Views a key that holds a set, or that does not exist and so is empty, and stands before its first member. */
    public void point(Key key) {
        members.point(key);
        walking = false;
    }

    /** The same for a set that is known by {@link Key#encoding} and the address and length of {@link Key#value}. */
    public void point(int encoding, long address, int length) {
        members.point(encoding, address, length);
        walking = false;
    }

    public long size() {
        return members.size();
    }

    /** This does not disturb a walk. */
    public boolean contains(Slice member) {
        return members.find(member) != 0;
    }

    /** Moves to the next member. Returns false at the end. */
    public boolean next() {
        item = walking ? members.next() : members.first();
        walking = true;
        return item != 0;
    }

    /** The present member. Copy its bytes to keep them past the next call, unless {@link #areMembersStable}. */
    public Slice member() {
        return members.name(item);
    }

    /** Whether the bytes of members lie in the set itself. Those of an intset do not. */
    public boolean areMembersStable() {
        return !members.isIntset();
    }
}
