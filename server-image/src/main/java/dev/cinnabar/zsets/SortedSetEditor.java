package dev.cinnabar.zsets;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;

/** Changes the sorted set in a key, creating it and converting it as needed. One object serves many keys in turn. */
final class SortedSetEditor {
    private final SortedSets type;
    private final SortedSetView view;
    private final Packed packed;
    private final Indexed indexed;
    private final Boundary boundary = new Boundary();

    @SuppressWarnings("NullAway.Init")
    private WritableKey key;

    private long expectedMembers;
    private boolean changed;

    SortedSetEditor(SortedSets type) {
        this.type = type;
        view = new SortedSetView(type.allocator);
        packed = view.packed;
        indexed = view.indexed;
    }

    /** Points at a key that holds a sorted set or does not exist. */
    void open(WritableKey target) {
        key = target;
        expectedMembers = 0;
        changed = false;
        view.open(target);
    }

    /** Says how many members a command brings. Redis goes by that number too, even if some turn out to be there. */
    void expect(long members) {
        expectedMembers = members;
    }

    /** The set as it is now. */
    SortedSetView view() {
        return view;
    }

    /** Adds the member that the view's {@code scoreOf} has just sought in vain. */
    void addMissing(Slice member, double score) {
        long members = view.size() + 1;
        int name = type.nameFor(Math.max(members, expectedMembers), member.length());
        if (!key.exists()) {
            create(name, member, SortedSets.storable(name, score));
        } else {
            name = begin(name);
            double stored = SortedSets.storable(name, score);
            if (view.isIndexed()) {
                indexed.addMissing(member, stored);
            } else if (makePackedRoom(name, members, member.length(), stored)) {
                packed.insert(packedRankFor(member, stored), member, stored);
            } else {
                indexed.findElement(member);
                indexed.addMissing(member, stored);
            }
        }
        view.open(key);
    }

    /** Changes the score of the member that the view's {@code scoreOf} has just found. */
    void rescoreFound(Slice member, double score) {
        int name = begin(type.nameFor(expectedMembers, 0));
        double stored = SortedSets.storable(name, score);
        if (view.isIndexed()) {
            indexed.rescoreFound(stored);
            return;
        }
        int rank = (int) packed.rankOfFound();
        if (Packed.widthOf(stored) <= packed.width() || makePackedRoom(name, view.size(), 0, stored)) {
            int newRank = packedRankFor(member, stored);
            if (newRank == rank || newRank == rank + 1) {
                packed.setScore(rank, stored);
            } else {
                packed.remove(rank, 1);
                packed.insert(newRank > rank ? newRank - 1 : newRank, member, stored);
            }
        } else {
            indexed.findElement(member);
            indexed.rescoreFound(stored);
            view.open(key);
        }
    }

    /** Returns whether the member was there. */
    boolean remove(Slice member) {
        if (Double.isNaN(view.scoreOf(member))) {
            return false;
        }
        if (view.isIndexed() && view.size() > 1) {
            begin(0);
            indexed.removeFound();
            view.open(key);
        } else {
            removeRange(view.rankOfFound(), 1);
        }
        return true;
    }

    /** Removes so many members, all of which exist, from a rank on. The key goes with the last. */
    void removeRange(long rank, long members) {
        if (members == 0) {
            return;
        }
        begin(0);
        if (members == view.size()) {
            key.delete();
        } else if (view.isIndexed()) {
            indexed.removeRange(rank, members);
        } else {
            packed.remove((int) rank, (int) members);
            key.resize((int) Packed.bytesFor(packed.size(), packed.width(), packed.memberBytes()));
        }
        view.open(key);
    }

    /** Reports the changes, if there were any. */
    void commit(KeyEvent event) {
        if (changed) {
            key.commit(event);
            if (!key.exists()) {
                key.commit(KeyEvent.DEL);
            }
        }
    }

    /** Opens a change after which the set needs at least this name, and returns the name that it has then. */
    private int begin(int name) {
        changed = true;
        key.edit();
        if (name != 0) {
            key.setEncoding(key.encoding() | name);
        }
        return key.encoding() & SortedSets.NAMED_SKIPLIST;
    }

    private void create(int name, Slice member, double score) {
        changed = true;
        int width = Packed.widthOf(score);
        long bytes = Packed.bytesFor(1, width, member.length());
        if (SortedSets.isPackable(name, 1, bytes)) {
            packed.create(key.replace(ValueType.ZSET, name, (int) bytes, Key.NEVER), 1, width);
            packed.fill(0, member, score);
        } else {
            indexed.create(key.replace(ValueType.ZSET, name | SortedSets.INDEXED, Root.BYTES, Key.NEVER));
            indexed.findElement(member);
            indexed.addMissing(member, score);
        }
    }

    /** Readies a packed set to hold so many members, further bytes and a score; or unpacks it and returns false. */
    private boolean makePackedRoom(int name, long members, int addedBytes, double score) {
        int width = Math.max(packed.width(), Packed.widthOf(score));
        long bytes = Packed.bytesFor(members, width, (long) packed.memberBytes() + addedBytes);
        if (SortedSets.isPackable(name, members, bytes)) {
            packed.open(key.resize((int) bytes));
            packed.widen(width);
            return true;
        }
        long root = type.allocator.allocate(Root.BYTES);
        indexed.create(root);
        indexed.addAll(packed);
        long value = key.resize(Root.BYTES);
        key.setEncoding(name | SortedSets.INDEXED);
        Memory.copy(root, value, Root.BYTES);
        type.allocator.free(root, Root.BYTES);
        indexed.open(value);
        return false;
    }

    private int packedRankFor(Slice member, double score) {
        boundary.after(score, member.address(), member.length());
        return (int) packed.countBefore(boundary);
    }
}
