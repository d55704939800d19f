package dev.cinnabar.hashes;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.EncodingSettings;
import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;

/** Hash values: the limits between their encodings, and their life in the keyspace. */
public final class Hashes implements ValueLifecycle {
    private final TableHash tables;
    private final Pairs pairs = new Pairs();
    private long maxListpackSize;
    private long maxListpackStringBytes;

    public Hashes(Allocator allocator, Config config) {
        tables = new TableHash(allocator);
        config.watch(EncodingSettings.HASH_MAX_LISTPACK_ENTRIES, most -> maxListpackSize = most);
        config.watch(EncodingSettings.HASH_MAX_LISTPACK_VALUE, most -> maxListpackStringBytes = most);
    }

    @Override
    public String encodingName(int encoding, Slice value) {
        return Encoding.name(encoding);
    }

    @Override
    public long footprint(int encoding, Slice value, long samples) {
        return viewsTable(encoding, value) ? TableHash.footprint(pairs, samples) : 0;
    }

    @Override
    public void duplicate(int encoding, Slice value) {
        if (viewsTable(encoding, value)) {
            tables.duplicate(pairs);
        }
    }

    @Override
    public boolean free(int encoding, Slice value, int blocks) {
        return !viewsTable(encoding, value) || tables.free(pairs, blocks);
    }

    @Override
    public long compact(int encoding, Slice value, long cursor) {
        return viewsTable(encoding, value) ? tables.compact(pairs, cursor) : 0;
    }

    /**
     * The encoding that a packed hash needs after a change.
     *
     * @param batch how many fields the command brings. More than a listpack may hold end it, even if some repeat.
     */
    int encodingFor(int present, long size, int batch, int longestString, long packedBytes) {
        if (!Encoding.has(present, Encoding.PAST_LIMIT)
                && Math.max(size, batch) <= maxListpackSize
                && longestString <= maxListpackStringBytes
                && Packed.canHold(size, packedBytes)) {
            return present;
        }
        return present | (Packed.beatsTable(size, packedBytes) ? Encoding.PAST_LIMIT : Encoding.TABLE);
    }

    private boolean viewsTable(int encoding, Slice value) {
        boolean isTable = Encoding.has(encoding, Encoding.TABLE);
        if (isTable) {
            pairs.point(encoding, value);
        }
        return isTable;
    }
}
