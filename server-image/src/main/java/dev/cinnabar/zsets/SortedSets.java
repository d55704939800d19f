package dev.cinnabar.zsets;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.EncodingSettings;
import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;

/**
 * The sorted set as a type of value. Its encoding number says two separate things: which {@link Form} holds it, and
 * which of Redis's two names it goes by. The name follows Redis's rules exactly. The form mostly follows the name, but a
 * few long members stay packed, where a table and a tree would cost more than they do.
 */
public final class SortedSets implements ValueLifecycle {
    static final int INDEXED = 1;
    static final int NAMED_SKIPLIST = 2;

    /** Small enough for the allocator never to refuse it, so that no command fails half way. */
    private static final int MAX_PACKED_BYTES = 24 * 1024;

    private static final int FEW_MEMBERS = 32;
    private static final int FEW_BYTES = 4096;

    final Allocator allocator;

    private final Indexed indexed;
    private final Indexed original;
    private long maxListpackMembers;
    private long maxListpackLength;

    public SortedSets(Allocator allocator, Config config) {
        this.allocator = allocator;
        indexed = new Indexed(allocator);
        original = new Indexed(allocator);
        config.watch(EncodingSettings.ZSET_MAX_LISTPACK_ENTRIES, members -> maxListpackMembers = members);
        config.watch(EncodingSettings.ZSET_MAX_LISTPACK_VALUE, length -> maxListpackLength = length);
    }

    /** The part of the encoding that names a set with so many members, the longest of this length. */
    int nameFor(long members, int longest) {
        return members <= maxListpackMembers && longest <= maxListpackLength ? 0 : NAMED_SKIPLIST;
    }

    static boolean isPackable(int name, long members, long packedBytes) {
        return name == 0 ? packedBytes <= MAX_PACKED_BYTES : members <= FEW_MEMBERS && packedBytes <= FEW_BYTES;
    }

    /** The score that a set of this name keeps: Redis's listpack has no negative zero. */
    static double storable(int name, double score) {
        return name == 0 ? score + 0.0 : score;
    }

    static boolean isIndexed(int encoding) {
        return (encoding & INDEXED) != 0;
    }

    @Override
    public String encodingName(int encoding, Slice value) {
        return (encoding & NAMED_SKIPLIST) == 0 ? "listpack" : "skiplist";
    }

    @Override
    public long footprint(int encoding, Slice value, long samples) {
        return isIndexed(encoding) ? Root.footprint(value.address()) : 0;
    }

    @Override
    public void duplicate(int encoding, Slice value) {
        if (isIndexed(encoding)) {
            long root = allocator.allocate(Root.BYTES);
            value.copyTo(root);
            original.open(root);
            indexed.create(value.address());
            indexed.addAll(original);
            allocator.free(root, Root.BYTES);
        }
    }

    @Override
    public boolean free(int encoding, Slice value, int blocks) {
        indexed.open(value.address());
        return !isIndexed(encoding) || indexed.free(blocks);
    }

    @Override
    public long compact(int encoding, Slice value, long cursor) {
        indexed.open(value.address());
        return isIndexed(encoding) ? indexed.compact(cursor) : 0;
    }
}
