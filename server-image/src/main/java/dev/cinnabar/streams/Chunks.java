package dev.cinnabar.streams;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import java.util.function.LongConsumer;

/**
 * A view of a stream's chunks, by their first IDs. The last one, the tail, is kept out of the tree: appending needs no
 * search, and a short stream no tree. The head lies inside the stream, and is all zeroes at first:
 *
 * <pre>
 * 0 the tail; 0 only if there are no chunks
 * 8 an {@link IdTree} whose records hold the addresses of the others
 * </pre>
 */
final class Chunks {
    static final int HEAD_BYTES = Long.BYTES + IdTree.HEAD_BYTES;

    private final Allocator allocator;
    private final IdTree sealed;
    private final StreamId base = new StreamId();
    private final LongConsumer copying;
    private final LongConsumer relocating;
    private long head;

    Chunks(Allocator allocator) {
        this.allocator = allocator;
        sealed = new IdTree(allocator, Long.BYTES);
        copying = record -> setChunk(record, Chunk.copy(allocator, chunkOf(record)));
        relocating = record -> setChunk(record, allocator.relocate(chunkOf(record), Chunk.capacity(chunkOf(record))));
    }

    void point(long address) {
        head = address;
        sealed.point(address + Long.BYTES);
    }

    long count() {
        return tail() == 0 ? 0 : sealed.size() + 1;
    }

    long indexNodeCount() {
        return sealed.nodeCount();
    }

    long first() {
        return sealed.size() == 0 ? tail() : chunkOf(sealed.first());
    }

    long tail() {
        return Memory.getLong(head);
    }

    /** The last chunk that begins no later than an ID, or 0. */
    long covering(StreamId id) {
        return tail() == 0 || id.compareToStored(tail()) >= 0 ? tail() : chunkOf(sealed.atOrBefore(id));
    }

    long after(long chunk) {
        if (chunk == tail()) {
            return 0;
        }
        long record = sealed.after(base.load(chunk));
        return record == 0 ? tail() : chunkOf(record);
    }

    long before(long chunk) {
        return chunkOf(sealed.before(base.load(chunk)));
    }

    /** Begins a new tail, and gives back the room that the old one has to spare. */
    void addTail(StreamId first, int capacity) {
        if (tail() != 0) {
            resizeTail(Chunk.used(tail()));
            setChunk(sealed.insert(base.load(tail())), tail());
        }
        setTail(Chunk.create(allocator, first, capacity));
    }

    void resizeTail(int capacity) {
        setTail(Chunk.resize(allocator, tail(), capacity));
    }

    void remove(long chunk) {
        long unlisted = chunk;
        if (chunk == tail()) {
            unlisted = chunkOf(sealed.last());
            setTail(unlisted);
        }
        if (unlisted != 0) {
            sealed.remove(base.load(unlisted));
        }
        allocator.free(chunk, Chunk.capacity(chunk));
    }

    void duplicate() {
        sealed.duplicate(copying);
        if (tail() != 0) {
            setTail(Chunk.copy(allocator, tail()));
        }
    }

    /** Relocates some chunks. Returns true after the last. */
    boolean compactSome() {
        if (tail() != 0) {
            setTail(allocator.relocate(tail(), Chunk.capacity(tail())));
        }
        return sealed.compactLeaf(relocating);
    }

    /** The footprint, estimated from so many chunks, or from all if that is 0. */
    long footprint(long samples) {
        if (tail() == 0) {
            return 0;
        }
        long seen = 0;
        long bytes = 0;
        for (long chunk = first(); chunk != tail() && (samples == 0 || seen < samples); chunk = after(chunk)) {
            bytes += Allocator.footprint(Chunk.capacity(chunk));
            seen++;
        }
        return Sampling.total(bytes, seen, sealed.size())
                + sealed.footprint()
                + Allocator.footprint(Chunk.capacity(tail()));
    }

    private void setTail(long chunk) {
        Memory.putLong(head, chunk);
    }

    private static long chunkOf(long record) {
        return record == 0 ? 0 : Memory.getLong(record + StreamId.BYTES);
    }

    private static void setChunk(long record, long chunk) {
        Memory.putLong(record + StreamId.BYTES, chunk);
    }
}
