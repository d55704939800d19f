package dev.cinnabar.streams;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Request;

/** Writes entries to the end of streams, and decides where one chunk ends and the next begins. */
final class Appender {
    private static final int MAX_CHUNK_BYTES = 1 << 30;

    /** A new tail starts with the size of the last one, up to this; a large tail grows by no more than the other. */
    private static final int MAX_RESERVED_BYTES = 4096;

    private static final int MAX_SPARE_BYTES = 1 << 20;

    private final Allocator allocator;
    private final StreamId base = new StreamId();
    private long maxBytes = MAX_CHUNK_BYTES;
    private long maxEntries;

    Appender(Allocator allocator) {
        this.allocator = allocator;
    }

    /** Sets the bound on a chunk's {@link NodeWeight}; 0 means none. */
    void setMaxBytes(long bytes) {
        maxBytes = bytes == 0 ? MAX_CHUNK_BYTES : Math.min(bytes, MAX_CHUNK_BYTES);
    }

    /** Sets the bound on a chunk's entries, deleted ones included; 0 means none. */
    void setMaxEntries(long entries) {
        maxEntries = entries;
    }

    long maxEntries() {
        return maxEntries;
    }

    /**
     * Throws unless the fields and values from a position on can be stored.
     *
     * @param tail the stream's last chunk, or 0
     * @return the number of their bytes
     */
    long checkRoom(long tail, Request request, int from) {
        long payload = 0;
        for (int i = from; i < request.count(); i++) {
            payload += request.get(i).length();
        }
        long bound = payload + (long) StoredEntry.MAX_PREFIX_BYTES * (request.count() - from);
        if (bound > MAX_CHUNK_BYTES) {
            throw CommandException.err("Elements are too large to be stored");
        }
        bound += StoredEntry.MAX_FRAME_BYTES;
        if (!takes(tail, payload)) {
            NoRoomException.check(allocator, 0, Chunk.HEADER_BYTES + bound);
        } else if (Chunk.used(tail) + bound > Chunk.capacity(tail)) {
            NoRoomException.check(allocator, Chunk.capacity(tail), roomy(Chunk.used(tail) + bound));
        }
        return payload;
    }

    /** Adds an entry with an ID beyond the stream's last, given what {@link #checkRoom} has returned. */
    void append(Stream stream, StreamId id, Request request, int from, long payload) {
        Chunks chunks = stream.chunks;
        if (chunks.tail() != 0 && id.compareToStored(chunks.tail()) <= 0) {
            // XSETID has gone back behind a chunk, so all its entries are deleted.
            chunks.remove(chunks.tail());
        }
        long tail = chunks.tail();
        boolean starts = !takes(tail, payload);
        boolean shares = !starts && StoredEntry.hasSharedFields(tail, request, from);
        if (starts) {
            base.set(id);
        } else {
            base.load(tail);
        }
        int bodySize = StoredEntry.bodySize(request, from, shares);
        int size = StoredEntry.size(base, id, bodySize);
        if (starts) {
            int reserved = tail == 0 ? 0 : Math.min(Chunk.used(tail), MAX_RESERVED_BYTES);
            chunks.addTail(id, Math.max(Chunk.HEADER_BYTES + size, reserved));
        } else if (size > Chunk.capacity(tail) - Chunk.used(tail)) {
            chunks.resizeTail(roomy((long) Chunk.used(tail) + size));
        }
        tail = chunks.tail();
        StoredEntry.write(Chunk.end(tail), base, id, bodySize, request, from, shares);
        Chunk.countAppended(tail, size, weight(id, request, from, starts, shares));
        stream.countAppended(id);
    }

    private boolean takes(long tail, long payload) {
        return tail != 0
                && NodeWeight.ofChunk(tail) + payload < maxBytes
                && Chunk.used(tail) < MAX_CHUNK_BYTES / 2
                && (maxEntries == 0 || (long) Chunk.live(tail) + Chunk.deleted(tail) < maxEntries);
    }

    /** A Redis node lists its first entry's names ahead of the entries, the first of which then shares them. */
    private int weight(StreamId id, Request request, int from, boolean starts, boolean shares) {
        int pairs = (request.count() - from) / 2;
        long weight =
                NodeWeight.ofEntryFrame(id.millis - base.millis, id.sequence - base.sequence, pairs, starts || shares);
        if (starts) {
            weight += NodeWeight.ofInteger(pairs);
        }
        for (int i = shares ? from + 1 : from; i < request.count(); i += shares ? 2 : 1) {
            weight += NodeWeight.of(request.get(i));
        }
        return (int) Math.min(weight, MAX_CHUNK_BYTES);
    }

    private static int roomy(long needed) {
        return (int) (needed + Math.min(needed / 2, MAX_SPARE_BYTES));
    }
}
