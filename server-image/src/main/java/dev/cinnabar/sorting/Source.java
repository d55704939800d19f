package dev.cinnabar.sorting;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.lists.Element;
import dev.cinnabar.lists.ListCursor;
import dev.cinnabar.lists.Lists;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.sets.SetView;
import dev.cinnabar.zsets.SortedSetView;

/** Reads the elements of a list, a set or a sorted set, in that one's own order. */
final class Source {
    private final ListCursor list = new ListCursor();
    private final SetView set;
    private final SortedSetView sortedSet;
    private ValueType type = ValueType.LIST;
    private long size;
    private boolean backwards;

    Source(SetView set, SortedSetView sortedSet) {
        this.set = set;
        this.sortedSet = sortedSet;
    }

    /** Returns the number of elements, or throws if the key holds another type. */
    long open(Key key) {
        type = key.exists() ? key.type() : ValueType.LIST;
        switch (type) {
            case LIST -> size = Lists.size(key);
            case SET -> {
                set.point(key);
                size = set.size();
            }
            case ZSET -> {
                sortedSet.open(key);
                size = sortedSet.size();
            }
            default -> throw CommandException.WRONG_TYPE;
        }
        return size;
    }

    /** Begins a walk over elements that exist. A set has no direction. */
    void start(Key key, long skipped, long count, boolean fromEnd) {
        backwards = fromEnd;
        if (type == ValueType.LIST) {
            list.seek(key, fromEnd ? size - skipped : skipped);
        } else if (type == ValueType.SET) {
            for (long i = 0; i < skipped; i++) {
                set.next();
            }
        } else if (fromEnd) {
            sortedSet.descend(size - 1 - skipped, count);
        } else {
            sortedSet.ascend(skipped, count);
        }
    }

    void copyNextTo(Rows rows) {
        if (type == ValueType.LIST) {
            Element element = backwards ? list.previous() : list.next();
            element.copyTo(rows.add(element.length()));
        } else {
            Slice member = nextMember();
            member.copyTo(rows.add(member.length()));
        }
    }

    private Slice nextMember() {
        if (type == ValueType.SET) {
            set.next();
            return set.member();
        }
        sortedSet.next();
        return sortedSet.member();
    }
}
