package dev.cinnabar.bloom;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.table.Murmur64;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * A view of a scalable Bloom filter: layers of which only the last takes new items. The key's value is:
 *
 * <pre>
 * 0 how many times larger each layer is than the one before, 4 bytes; {@link #NON_SCALING} if none may be added
 * 4 the {@link Layer}s
 * </pre>
 *
 * Filters are stored and exchanged, so the hashes can never change: a is the {@link Murmur64} of an item with the seed
 * below, and b is that with a as the seed.
 */
final class Filter {
    static final int NON_SCALING = 0;
    static final int MAX_EXPANSION = 32_768;
    static final int MAX_LAYERS = 1024;

    private static final long SEED = 0xc6a4a7935bd1e995L;
    private static final int LAYERS = 4;

    private final Allocator allocator;
    private long root;
    private int layerCount;
    private long a;
    private long b;

    Filter(Allocator allocator) {
        this.allocator = allocator;
    }

    void point(Slice value) {
        root = value.address();
        layerCount = (value.length() - LAYERS) / Layer.BYTES;
    }

    /** Points to a key's filter. Returns false if the key does not exist. */
    boolean open(Key key) {
        if (key.exists()) {
            point(key.value());
        }
        return key.exists();
    }

    /** Gives a key an empty filter, in place of any that it has. */
    void create(WritableKey key, int expansion, List<Shape> shapes) {
        NoRoomException.check(
                allocator, 0, shapes.stream().mapToLong(Shape::bytes).sum());
        Memory.putInt(key.replace(ValueType.BLOOM, 0, rootBytes(shapes.size()), key.expiresAt()), expansion);
        point(key.value());
        for (int i = 0; i < layerCount; i++) {
            Layer.create(layer(i), shapes.get(i), allocator);
        }
    }

    int expansion() {
        return Memory.getInt(root);
    }

    int layerCount() {
        return layerCount;
    }

    long layer(int index) {
        return root + rootBytes(index);
    }

    long sum(LongUnaryOperator ofLayer) {
        long sum = 0;
        for (int i = 0; i < layerCount; i++) {
            sum += ofLayer.applyAsLong(layer(i));
        }
        return sum;
    }

    /** The bytes of the bits and their descriptions. */
    long size() {
        return rootBytes(layerCount) + sum(Layer::size);
    }

    boolean contains(Slice item) {
        a = Murmur64.of(item, SEED);
        b = Murmur64.of(item, a);
        for (int i = layerCount - 1; i >= 0; i--) {
            if (Layer.contains(layer(i), a, b)) {
                return true;
            }
        }
        return false;
    }

    boolean isFull() {
        return Layer.items(last()) >= Layer.capacity(last());
    }

    /** Adds the item that {@link #contains} has last been asked about. */
    void addLastAsked(WritableKey key) {
        key.edit();
        Layer.add(last(), a, b);
    }

    /** Adds a layer, or throws and leaves the filter as it is. */
    void grow(WritableKey key) {
        if (expansion() == NON_SCALING) {
            throw CommandException.err("non scaling filter is full");
        }
        Shape shape = Layer.shape(last()).next(expansion());
        if (layerCount == MAX_LAYERS || !shape.isValid()) {
            throw CommandException.err("filter is full: it cannot have another sub-filter, or one so large");
        }
        NoRoomException.check(allocator, 0, shape.bytes());
        key.resize(rootBytes(layerCount + 1));
        point(key.value());
        Layer.create(last(), shape, allocator);
    }

    private long last() {
        return layer(layerCount - 1);
    }

    private static int rootBytes(int layers) {
        return LAYERS + layers * Layer.BYTES;
    }
}
