package dev.cinnabar.sets;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.EncodingSettings;
import dev.cinnabar.items.ItemTables;
import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Decimal;
import java.util.ArrayList;
import java.util.List;

/** Set values: their encodings, the limits between those, and their life in the keyspace. */
public final class Sets implements ValueLifecycle, AutoCloseable {
    /** An {@link Intset}. */
    static final int INTSET = 0;
    /** {@link Packed}. */
    static final int LISTPACK = 1;
    /** Packed too, but past a limit at which Redis changes to a table, and named as it would be there. */
    static final int SMALL_TABLE = 2;
    /** The address of a table. */
    static final int TABLE = 3;

    private final Allocator allocator;
    private final ItemTables tables;
    private final List<Long> digitBlocks = new ArrayList<>();
    private final Members members;
    private long maxIntsetSize;
    private long maxListpackSize;
    private long maxListpackMemberBytes;

    public Sets(Allocator allocator, Config config) {
        this.allocator = allocator;
        tables = new ItemTables(allocator);
        members = newMembers();
        config.watch(EncodingSettings.SET_MAX_INTSET_ENTRIES, most -> maxIntsetSize = Math.min(most, Intset.MAX_SIZE));
        config.watch(EncodingSettings.SET_MAX_LISTPACK_ENTRIES, most -> maxListpackSize = most);
        config.watch(EncodingSettings.SET_MAX_LISTPACK_VALUE, most -> maxListpackMemberBytes = most);
    }

    /** A view that lasts as long as the server. */
    public SetView newView() {
        return new SetView(newMembers());
    }

    @Override
    public String encodingName(int encoding, Slice value) {
        return switch (encoding) {
            case INTSET -> "intset";
            case LISTPACK -> "listpack";
            default -> "hashtable";
        };
    }

    @Override
    public long footprint(int encoding, Slice value, long samples) {
        return encoding == TABLE ? ItemTables.footprint(tableIn(value), samples) : 0;
    }

    @Override
    public void duplicate(int encoding, Slice value) {
        if (encoding == TABLE) {
            Memory.putLong(value.address(), tables.copy(tableIn(value)));
        }
    }

    @Override
    public boolean free(int encoding, Slice value, int blocks) {
        return encoding != TABLE || tables.free(tableIn(value), blocks);
    }

    @Override
    public long compact(int encoding, Slice value, long cursor) {
        return encoding == TABLE ? tables.compact(tableIn(value), value.address(), cursor) : 0;
    }

    /** Frees what the views hold. Sets can still be freed afterwards. */
    @Override
    public void close() {
        digitBlocks.forEach(block -> allocator.free(block, Decimal.MAX_LENGTH));
        digitBlocks.clear();
    }

    Members newMembers() {
        long digits = allocator.allocate(Decimal.MAX_LENGTH);
        digitBlocks.add(digits);
        return new Members(digits);
    }

    ItemTables tables() {
        return tables;
    }

    boolean fitsIntset(long size) {
        return size <= maxIntsetSize;
    }

    /** The encoding for a set that is no intset, and that would take so many bytes if it were packed. */
    int encodingFor(boolean mayBeListpack, long size, int longestMember, long packedBytes) {
        if (mayBeListpack
                && fitsListpack(size)
                && longestMember <= maxListpackMemberBytes
                && Packed.canHold(size, packedBytes)) {
            return LISTPACK;
        }
        return Packed.beatsTable(size, packedBytes) ? SMALL_TABLE : TABLE;
    }

    boolean fitsListpack(long size) {
        return size <= maxListpackSize;
    }

    private Members tableIn(Slice value) {
        members.point(TABLE, value.address(), value.length());
        return members;
    }
}
