package dev.cinnabar.streams;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.text.Decimal;

/**
 * A view of one entry in a {@link Chunk}. Numbers are {@link Varint}s.
 *
 * <pre>
 * the size of the body, times 4; plus 2 if it has the field names of the chunk's first entry; plus 1 if it is deleted
 * the ID's milliseconds less the chunk's
 * the ID's sequence; less the chunk's if the milliseconds are the same
 * the body: unless they are shared, the number of fields and each name as length and bytes; then the values
 * the size of all the above, for walking backwards: 1 byte, or from 255 on 4 bytes and the byte 255
 * </pre>
 *
 * A value is twice its length and then its bytes; or, for an integer, one odd number: twice its zigzag form, plus 1.
 */
final class StoredEntry {
    /** The most that an entry takes besides its names and values, and that each of those takes besides its bytes. */
    static final int MAX_FRAME_BYTES = 40;

    static final int MAX_PREFIX_BYTES = 5;

    private static final int DELETED = 1;
    private static final int SHARES_FIELDS = 2;
    private static final int LONG_TRAILER = 255;

    /** Integers of up to so many characters leave room for the two low bits. */
    private static final int MAX_INTEGER_LENGTH = 18;

    final StreamId id = new StreamId();

    private long chunk;
    private long address;
    private long header;
    private long body;

    void point(long newChunk, long newAddress) {
        chunk = newChunk;
        address = newAddress;
        header = Varint.read(address);
        long at = address + Varint.size(header);
        long millisDelta = Varint.read(at);
        at += Varint.size(millisDelta);
        long sequence = Varint.read(at);
        body = at + Varint.size(sequence);
        id.set(
                Chunk.baseMillis(chunk) + millisDelta,
                millisDelta == 0 ? Chunk.baseSequence(chunk) + sequence : sequence);
    }

    /** Points to the entry that ends at an address. */
    void pointBefore(long newChunk, long end) {
        int size = Memory.getByte(end - 1);
        point(newChunk, size < LONG_TRAILER ? end - 1 - size : end - 5 - Memory.getInt(end - 5));
    }

    long chunk() {
        return chunk;
    }

    long address() {
        return address;
    }

    long end() {
        return address + withTrailer(body + (header >>> 2) - address);
    }

    boolean isDeleted() {
        return (header & DELETED) != 0;
    }

    void markDeleted() {
        header |= DELETED;
        Memory.putByte(address, Memory.getByte(address) | DELETED);
        Chunk.countDeleted(chunk);
    }

    /** Replies with the ID and the array of fields and values. */
    void reply(Reply reply) {
        boolean shares = (header & SHARES_FIELDS) != 0;
        long name = shares ? sharedFields(chunk) : body;
        long pairs = Varint.read(name);
        name += Varint.size(pairs);
        long value = shares ? body : skipNames(name, pairs);
        reply.array(2);
        id.reply(reply);
        reply.array(2 * pairs);
        for (long i = 0; i < pairs; i++) {
            int nameLength = (int) Varint.read(name);
            name += Varint.size(nameLength);
            reply.bulk(name, nameLength);
            name += nameLength;
            value = replyValue(reply, value);
        }
    }

    /** Whether the arguments from a position on have the field names of a chunk's first entry. */
    static boolean hasSharedFields(long chunk, Request request, int from) {
        long at = sharedFields(chunk);
        long pairs = Varint.read(at);
        if (2 * pairs != request.count() - from) {
            return false;
        }
        at += Varint.size(pairs);
        for (int i = from; i < request.count(); i += 2) {
            Slice name = request.get(i);
            long bytes = at + Varint.size(name.length());
            if (Varint.read(at) != name.length() || !Memory.equal(bytes, name.address(), name.length())) {
                return false;
            }
            at = bytes + name.length();
        }
        return true;
    }

    static int bodySize(Request request, int from, boolean shares) {
        int size = shares ? 0 : Varint.size((request.count() - from) / 2);
        for (int i = from; i < request.count(); i += 2) {
            if (!shares) {
                int length = request.get(i).length();
                size += Varint.size(length) + length;
            }
            Slice value = request.get(i + 1);
            long prefix = prefix(value);
            size += Varint.size(prefix) + ((prefix & 1) == 0 ? value.length() : 0);
        }
        return size;
    }

    /** The size of an entry in a chunk with the given first ID. */
    static int size(StreamId base, StreamId id, int bodySize) {
        return (int) withTrailer((long) Varint.size((long) bodySize << 2)
                + Varint.size(id.millis - base.millis)
                + Varint.size(storedSequence(base, id))
                + bodySize);
    }

    static void write(long start, StreamId base, StreamId id, int bodySize, Request request, int from, boolean shares) {
        long at = Varint.write(start, (long) bodySize << 2 | (shares ? SHARES_FIELDS : 0));
        at = Varint.write(at, id.millis - base.millis);
        at = Varint.write(at, storedSequence(base, id));
        if (!shares) {
            at = Varint.write(at, (request.count() - from) / 2);
            for (int i = from; i < request.count(); i += 2) {
                Slice name = request.get(i);
                at = append(Varint.write(at, name.length()), name);
            }
        }
        for (int i = from + 1; i < request.count(); i += 2) {
            Slice value = request.get(i);
            long prefix = prefix(value);
            at = Varint.write(at, prefix);
            if ((prefix & 1) == 0) {
                at = append(at, value);
            }
        }
        int size = (int) (at - start);
        if (size >= LONG_TRAILER) {
            Memory.putInt(at, size);
            at += Integer.BYTES;
        }
        Memory.putByte(at, Math.min(size, LONG_TRAILER));
    }

    private static long replyValue(Reply reply, long at) {
        long prefix = Varint.read(at);
        long bytes = at + Varint.size(prefix);
        if ((prefix & 1) != 0) {
            reply.bulk((prefix >>> 2) ^ -((prefix >>> 1) & 1));
            return bytes;
        }
        reply.bulk(bytes, (int) (prefix >>> 1));
        return bytes + (prefix >>> 1);
    }

    private static long prefix(Slice value) {
        if (value.length() > MAX_INTEGER_LENGTH || !Decimal.isInteger(value)) {
            return (long) value.length() << 1;
        }
        long integer = Decimal.parse(value);
        return ((integer << 1) ^ (integer >> 63)) << 1 | 1;
    }

    private static long sharedFields(long chunk) {
        long header = Chunk.start(chunk);
        // The first entry's ID is the chunk's own, and so takes two zero bytes.
        return header + Varint.size(Varint.read(header)) + 2;
    }

    private static long skipNames(long first, long count) {
        long at = first;
        for (long i = 0; i < count; i++) {
            long length = Varint.read(at);
            at += Varint.size(length) + length;
        }
        return at;
    }

    private static long storedSequence(StreamId base, StreamId id) {
        return id.millis == base.millis ? id.sequence - base.sequence : id.sequence;
    }

    private static long withTrailer(long size) {
        return size + (size < LONG_TRAILER ? 1 : 5);
    }

    private static long append(long at, Slice bytes) {
        bytes.copyTo(at);
        return at + bytes.length();
    }
}
