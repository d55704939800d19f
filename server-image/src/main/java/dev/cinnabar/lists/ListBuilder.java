package dev.cinnabar.lists;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;

/** Builds a list apart from any key, so that the key it is meant for can be read meanwhile. */
public final class ListBuilder implements AutoCloseable {
    /** Room is checked this far ahead, since the allocator never refuses a block as small as a chunk. */
    private static final int CHECKED_BYTES = 64 * 1024;

    private final Allocator allocator;
    private final RunLimit limit;
    private final ChunkedList chunked;
    private final Element element = new Element();
    private final long root;
    private long checkedBytes = CHECKED_BYTES;
    private boolean stored;

    ListBuilder(Allocator allocator, RunLimit limit, ChunkedList chunked) {
        this.allocator = allocator;
        this.limit = limit;
        this.chunked = chunked;
        root = allocator.allocate(Directory.ROOT_BYTES);
        Directory.create(allocator, root);
    }

    /** Adds an element at the right end, or throws {@link NoRoomException}. */
    public void add(Slice text) {
        long bytes = Directory.bytes(root) + text.length();
        if (bytes > checkedBytes) {
            checkedBytes = bytes + CHECKED_BYTES;
            if (!allocator.canGrow(0, (long) text.length() + CHECKED_BYTES)) {
                throw new NoRoomException(2 * checkedBytes);
            }
        }
        chunked.push(root, End.RIGHT, element.of(text));
    }

    /** Makes the list, which must not be empty, a key's value, without an expiry. The caller commits. */
    public void storeIn(WritableKey key) {
        long count = Directory.size(root);
        long bytes = Directory.bytes(root);
        if (limit.allows(count, bytes)) {
            chunked.drain(root, PackedList.create(key, (int) count, (int) bytes));
        } else {
            long value = key.replace(ValueType.LIST, ChunkedList.ENCODING, Directory.ROOT_BYTES, Key.NEVER);
            Memory.copy(root, value, Directory.ROOT_BYTES);
        }
        stored = true;
    }

    @Override
    public void close() {
        if (!stored) {
            Directory.free(allocator, root, Integer.MAX_VALUE);
        }
        allocator.free(root, Directory.ROOT_BYTES);
    }
}
