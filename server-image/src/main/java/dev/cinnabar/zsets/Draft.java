package dev.cinnabar.zsets;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.KeyHash;

/**
 * A sorted set that no key holds yet: the result of a command, to be replied or stored. Members are collected in any
 * order, while their scores may still change, and are put in order once, at the end. One object serves many commands in
 * turn, each between {@link #begin} and {@link #close}.
 */
public final class Draft implements AutoCloseable {
    /** The allocator never refuses small blocks, so the draft asks for this much each time it has used as much. */
    private static final int CHECKED_BYTES = 64 * 1024;

    /** What an element takes in the table and the tree, with the nodes half full. */
    private static final int INDEX_BYTES = 48;

    private final SortedSets type;
    private final Allocator allocator;
    private final Indexed set;
    private final SortedSetView view;
    private final Packed packed = new Packed();
    /** The elements in the order in which they came. One whose score is NaN has been struck out. */
    private final Buffer elements;

    private long root;
    private long expectedMembers;
    private long takenBytes;
    private long checkedBytes;

    public Draft(SortedSets type) {
        this.type = type;
        allocator = type.allocator;
        view = new SortedSetView(allocator);
        set = view.indexed;
        elements = new Buffer(allocator);
    }

    /** Begins an empty draft. The number of members that it may reach tells how much room to make if it finds none. */
    public void begin(long mostMembers) {
        expectedMembers = mostMembers;
        takenBytes = 0;
        checkedBytes = CHECKED_BYTES;
        root = allocator.allocate(Root.BYTES);
        set.create(root);
    }

    /** Adds a member that is not there yet. */
    public void add(Slice member, double score) {
        long bytes = Element.bytesFor(member) + INDEX_BYTES;
        takenBytes += bytes;
        if (takenBytes > checkedBytes) {
            // The tree is built later, so its share is still to come for every element.
            checkRoom(CHECKED_BYTES + bytes + collected() * INDEX_BYTES / 2);
            checkedBytes = takenBytes + CHECKED_BYTES;
        }
        if (!elements.tryReserve(Long.BYTES)) {
            throw noRoom();
        }
        elements.appendLong(set.addUnordered(KeyHash.of(member), member, score));
    }

    /** A member's {@link Element}, or 0. Its score may be changed, or set to NaN to strike it out. */
    long find(Slice member) {
        return set.findElement(member);
    }

    /** How many members were added, with those struck out since. */
    long collected() {
        return elements.length() / Long.BYTES;
    }

    long element(long index) {
        return elements.longAt(index);
    }

    /** Ends the collecting, and gives the members in order. */
    SortedSetView finish() {
        for (long i = 0; i < collected(); i++) {
            long element = element(i);
            if (Double.isNaN(Element.score(element))) {
                set.discard(Element.hash(element), element);
            } else {
                set.order(element);
            }
        }
        elements.release();
        view.open(true, root);
        return view;
    }

    /** Makes the draft a key's value, in place of any other, or deletes the key if it is empty. Returns its size. */
    public long storeIn(WritableKey key, KeyEvent event) {
        long size = finish().size();
        if (size > 0) {
            store(key, size);
            key.commit(event);
        } else if (key.exists()) {
            key.delete();
            key.commit(KeyEvent.DEL);
        }
        return size;
    }

    @Override
    public void close() {
        elements.release();
        if (root != 0) {
            boolean done;
            do {
                done = set.free(Integer.MAX_VALUE);
            } while (!done);
            releaseRoot();
        }
    }

    private void store(WritableKey key, long size) {
        int name = type.nameFor(size, 0);
        int width = 1;
        long memberBytes = 0;
        boolean surelyIndexed = name != 0 && !SortedSets.isPackable(name, size, 0);
        for (view.ascend(0, surelyIndexed ? 0 : size); view.next(); ) {
            name |= type.nameFor(size, view.member().length());
            width = Math.max(width, Packed.widthOf(view.score()));
            memberBytes += view.member().length();
        }
        long bytes = Packed.bytesFor(size, width, memberBytes);
        if (SortedSets.isPackable(name, size, bytes)) {
            packed.create(key.replace(ValueType.ZSET, name, (int) bytes, Key.NEVER), (int) size, width);
            view.ascend(0, size);
            for (int rank = 0; view.next(); rank++) {
                packed.fill(rank, view.member(), SortedSets.storable(name, view.score()));
            }
        } else {
            long value = key.replace(ValueType.ZSET, name | SortedSets.INDEXED, Root.BYTES, Key.NEVER);
            Memory.copy(root, value, Root.BYTES);
            releaseRoot();
        }
    }

    private void releaseRoot() {
        allocator.free(root, Root.BYTES);
        root = 0;
    }

    private void checkRoom(long bytes) {
        if (!allocator.canGrow(0, bytes)) {
            throw noRoom();
        }
    }

    private NoRoomException noRoom() {
        long members = collected() + 1;
        return new NoRoomException(takenBytes / members * Math.max(members, expectedMembers) + CHECKED_BYTES);
    }
}
