package dev.cinnabar.bloom;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.stream.IntStream;

/**
 * BF.SCANDUMP and BF.LOADCHUNK, in RedisBloom's format. The first chunk, with iterator 1, describes the filter. The
 * others hold the layers' bits in turn; the iterator of each is 1 more than the offset of its end among all the bits.
 *
 * <pre>
 * 0  the number of items                    and from 20 on, for each layer:
 * 8  the number of layers, 4 bytes          0  its bytes       24 its error rate, a double
 * 12 options, 4 bytes                       8  its bits        32 its bits per item, a double
 * 16 the expansion, 4 bytes                 16 its items       40 its hashes, 4 bytes
 *                                           44 its capacity    52 0: its size is not given as a power of two
 * </pre>
 */
final class Dumps {
    private static final long DESCRIPTION = 1;
    private static final int MAX_CHUNK_BYTES = 1 << 20;

    private static final int LAYER_COUNT = 8;
    private static final int OPTIONS = 12;
    private static final int EXPANSION = 16;
    private static final int LAYERS = 20;

    private static final int BITS = 8;
    private static final int ITEMS = 16;
    private static final int ERROR_RATE = 24;
    private static final int BITS_PER_ITEM = 32;
    private static final int HASHES = 40;
    private static final int CAPACITY = 44;
    private static final int POWER_OF_TWO = 52;
    private static final int LAYER_BYTES = 53;

    /** The options for sizes that are not rounded to a power of two, and for 64-bit hashes. */
    private static final int USUAL_OPTIONS = 5;

    private static final int NON_SCALING_OPTION = 8;

    private static final CommandException BAD_ITERATOR = CommandException.err("Second argument must be numeric");
    private static final CommandException BAD_DATA = CommandException.err("received bad data");
    private static final CommandException BAD_OFFSET = CommandException.err("invalid offset - no link found");

    private final Filter filter;

    Dumps(Allocator allocator) {
        filter = new Filter(allocator);
    }

    void scandump(Call call) {
        long iterator = call.integer(2, 0, Long.MAX_VALUE, BAD_ITERATOR);
        if (!filter.open(call.read(1, ValueType.BLOOM))) {
            throw Querying.NOT_FOUND;
        }
        Reply reply = call.reply();
        reply.array(2);
        if (iterator == 0) {
            reply.integer(DESCRIPTION);
            long at = reply.claimBulk(LAYERS + filter.layerCount() * LAYER_BYTES);
            if (at != 0) {
                describe(at);
            }
            return;
        }
        long offset = iterator - DESCRIPTION;
        for (int i = 0; i < filter.layerCount(); i++) {
            long layer = filter.layer(i);
            if (offset < Layer.size(layer)) {
                int length = (int) Math.min(MAX_CHUNK_BYTES, Layer.size(layer) - offset);
                reply.integer(iterator + length);
                reply.bulk(Layer.bits(layer) + offset, length);
                return;
            }
            offset -= Layer.size(layer);
        }
        reply.integer(0);
        reply.bulk("");
    }

    void loadchunk(Call call) {
        long iterator = call.integer(2, 0, Long.MAX_VALUE, BAD_ITERATOR);
        WritableKey key = call.write(1, ValueType.BLOOM);
        if (iterator == DESCRIPTION) {
            loadDescription(key, call.argument(3));
        } else if (filter.open(key)) {
            loadBits(key, iterator, call.argument(3));
        } else {
            throw Querying.NOT_FOUND;
        }
        key.commit(KeyEvent.UNNAMED);
        call.reply().ok();
    }

    private void describe(long start) {
        boolean scales = filter.expansion() != Filter.NON_SCALING;
        Memory.putLong(start, filter.sum(Layer::items));
        Memory.putInt(start + LAYER_COUNT, filter.layerCount());
        Memory.putInt(start + OPTIONS, scales ? USUAL_OPTIONS : USUAL_OPTIONS | NON_SCALING_OPTION);
        Memory.putInt(start + EXPANSION, filter.expansion());
        for (int i = 0; i < filter.layerCount(); i++) {
            long at = layerAt(start, i);
            Shape shape = Layer.shape(filter.layer(i));
            Memory.putLong(at, shape.bytes());
            Memory.putLong(at + BITS, shape.bytes() * Byte.SIZE);
            Memory.putLong(at + ITEMS, Layer.items(filter.layer(i)));
            Memory.putLong(at + ERROR_RATE, Double.doubleToLongBits(shape.errorRate()));
            Memory.putLong(at + BITS_PER_ITEM, Double.doubleToLongBits(Shape.bitsPerItem(shape.errorRate())));
            Memory.putInt(at + HASHES, shape.hashes());
            Memory.putLong(at + CAPACITY, shape.capacity());
            Memory.putByte(at + POWER_OF_TWO, 0);
        }
    }

    private void loadDescription(WritableKey key, Slice data) {
        long start = data.address();
        int layers = data.length() < LAYERS ? 0 : Memory.getInt(start + LAYER_COUNT);
        if (layers < 1 || layers > Filter.MAX_LAYERS || data.length() != LAYERS + layers * LAYER_BYTES) {
            throw BAD_DATA;
        }
        int options = Memory.getInt(start + OPTIONS);
        int expansion = (options & NON_SCALING_OPTION) != 0 ? Filter.NON_SCALING : Memory.getInt(start + EXPANSION);
        if ((options & ~NON_SCALING_OPTION) != USUAL_OPTIONS || expansion < 0 || expansion > Filter.MAX_EXPANSION) {
            throw BAD_DATA;
        }
        filter.create(
                key,
                expansion,
                IntStream.range(0, layers)
                        .mapToObj(i -> readShape(layerAt(start, i)))
                        .toList());
        for (int i = 0; i < layers; i++) {
            Layer.setItems(filter.layer(i), Memory.getLong(layerAt(start, i) + ITEMS));
        }
    }

    private static Shape readShape(long at) {
        double errorRate = Double.longBitsToDouble(Memory.getLong(at + ERROR_RATE));
        Shape shape =
                new Shape(Memory.getLong(at + CAPACITY), errorRate, Memory.getLong(at), Memory.getInt(at + HASHES));
        long items = Memory.getLong(at + ITEMS);
        if (!shape.isValid()
                || Memory.getLong(at + BITS) != shape.bytes() * Byte.SIZE
                || Memory.getByte(at + POWER_OF_TWO) != 0
                || items < 0
                || items > shape.capacity()) {
            throw BAD_DATA;
        }
        return shape;
    }

    private void loadBits(WritableKey key, long iterator, Slice data) {
        long offset = iterator - DESCRIPTION - data.length();
        for (int i = 0; i < filter.layerCount() && offset >= 0; i++) {
            long layer = filter.layer(i);
            if (offset + data.length() <= Layer.size(layer)) {
                key.edit();
                data.copyTo(Layer.bits(layer) + offset);
                return;
            }
            offset -= Layer.size(layer);
        }
        throw BAD_OFFSET;
    }

    private static long layerAt(long start, int index) {
        return start + LAYERS + (long) index * LAYER_BYTES;
    }
}
