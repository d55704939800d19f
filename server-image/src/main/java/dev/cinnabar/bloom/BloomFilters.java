package dev.cinnabar.bloom;

import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;

/** Looks after the blocks of Bloom filters: one for each layer's bits. */
public final class BloomFilters implements ValueLifecycle {
    private final Allocator allocator;
    private final Filter filter;

    public BloomFilters(Allocator allocator) {
        this.allocator = allocator;
        filter = new Filter(allocator);
    }

    @Override
    public String encodingName(int encoding, Slice value) {
        return "raw";
    }

    @Override
    public long footprint(int encoding, Slice value, long samples) {
        filter.point(value);
        return filter.sum(layer -> Allocator.footprint(Layer.size(layer)));
    }

    @Override
    public void duplicate(int encoding, Slice value) {
        filter.point(value);
        for (int i = 0; i < filter.layerCount(); i++) {
            long layer = filter.layer(i);
            long copy = allocator.allocate(Layer.size(layer));
            Memory.copy(Layer.bits(layer), copy, Layer.size(layer));
            Layer.setBits(layer, copy);
        }
    }

    /** There are few layers, so all go at once. */
    @Override
    public boolean free(int encoding, Slice value, int blocks) {
        filter.point(value);
        for (int i = 0; i < filter.layerCount(); i++) {
            allocator.free(Layer.bits(filter.layer(i)), Layer.size(filter.layer(i)));
        }
        return true;
    }

    @Override
    public long compact(int encoding, Slice value, long cursor) {
        filter.point(value);
        if (cursor >= filter.layerCount()) {
            return 0;
        }
        long layer = filter.layer((int) cursor);
        Layer.setBits(layer, allocator.relocate(Layer.bits(layer), Layer.size(layer)));
        return (cursor + 1) % filter.layerCount();
    }
}
