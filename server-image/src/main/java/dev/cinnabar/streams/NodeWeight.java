package dev.cinnabar.streams;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Decimal;

/**
 * The bytes that a chunk's entries would take in a Redis node, which is a listpack. {@code stream-node-max-bytes}
 * bounds this figure instead of the chunk's own size, so that chunks end where Redis's nodes do, and approximate
 * trimming removes the same entries.
 */
final class NodeWeight {
    /** A listpack's header and end mark, and the zero that ends a node's list of shared fields. */
    private static final int FRAME = 6 + 1 + 2;

    private NodeWeight() {}

    static long ofChunk(long chunk) {
        return (long) FRAME + ofInteger(Chunk.live(chunk)) + ofInteger(Chunk.deleted(chunk)) + Chunk.weight(chunk);
    }

    /** What an entry takes besides its fields and values: flags, ID, counts. */
    static int ofEntryFrame(long millisDelta, long sequenceDelta, int pairs, boolean sharesFields) {
        int counts = sharesFields ? ofInteger(pairs + 3L) : ofInteger(pairs) + ofInteger(2L * pairs + 4);
        return ofInteger(0) + ofInteger(millisDelta) + ofInteger(sequenceDelta) + counts;
    }

    static int of(Slice element) {
        if (Decimal.isInteger(element)) {
            return ofInteger(Decimal.parse(element));
        }
        int length = element.length();
        int encoded = length + (length < 64 ? 1 : length < 4096 ? 2 : 5);
        return encoded + Varint.size(encoded);
    }

    static int ofInteger(long value) {
        if (value >= 0 && value < 128) {
            return 2;
        }
        int bits = Long.SIZE + 1 - Long.numberOfLeadingZeros(value < 0 ? ~value : value);
        if (bits <= 13) {
            return 3;
        }
        return bits <= 32 ? 2 + Math.ceilDiv(bits, 8) : 10;
    }
}
