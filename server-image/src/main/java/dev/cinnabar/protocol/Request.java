package dev.cinnabar.protocol;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Slice;
import java.util.Arrays;
import java.util.Objects;

/**
 * A command's name, which is argument 0, and its arguments. They are views into the input where the parser could leave
 * them there, and copies in this object's own storage after {@link #add}. One object serves many requests in turn.
 */
public final class Request implements AutoCloseable {
    /** A request with more arguments than this gets short-lived objects for the rest. */
    private static final int REUSED_SLICES = 256;

    private static final int KEPT_BYTES = 512;

    /** For each argument its offset from {@link #base} and its length, 4 bytes each. */
    private final Buffer index;

    private final Buffer storage;
    private Slice[] slices = {};
    private long base;
    private int count;

    public Request(Allocator allocator) {
        index = new Buffer(allocator);
        storage = new Buffer(allocator);
    }

    public int count() {
        return count;
    }

    /** An argument. Slices for different arguments are different objects, and must not be pointed elsewhere. */
    public Slice get(int position) {
        long packed = index.longAt(Objects.checkIndex(position, count));
        Slice slice = position < slices.length ? slices[position] : newSlice(position);
        return slice.point(base + (packed >>> 32), (int) packed);
    }

    /** The bytes from the start of the request to the end of its last argument. */
    public long spanBytes() {
        long packed = count == 0 ? 0 : index.longAt(count - 1L);
        return (packed >>> 32) + (int) packed;
    }

    public void clear() {
        count = 0;
        index.clear(KEPT_BYTES);
        storage.clear(KEPT_BYTES);
    }

    /** Adds an argument to a request that is built by hand, and returns the address at which to write it. */
    public long add(int length) {
        addView(storage.length(), length);
        long address = storage.extend(length);
        base = storage.address();
        return address;
    }

    /** Adds a copy of bytes that lie outside this request. */
    public void add(Slice argument) {
        argument.copyTo(add(argument.length()));
    }

    /** Becomes a copy of another request, which outlives that one's input. */
    public void copyFrom(Request other) {
        clear();
        for (int i = 0; i < other.count; i++) {
            add(other.get(i));
        }
    }

    @Override
    public void close() {
        count = 0;
        index.release();
        storage.release();
    }

    /** Becomes a request whose arguments stay where they are, at offsets from an address. */
    public void beginViews(long baseAddress) {
        clear();
        base = baseAddress;
    }

    public void addView(long offset, int length) {
        index.appendLong(offset << 32 | length);
        count++;
    }

    private Slice newSlice(int position) {
        if (position >= REUSED_SLICES) {
            return new Slice();
        }
        int known = slices.length;
        slices = Arrays.copyOf(slices, Math.max(8, Integer.highestOneBit(position) * 2));
        for (int i = known; i < slices.length; i++) {
            slices[i] = new Slice();
        }
        return slices[position];
    }
}
