package dev.cinnabar.network;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * The one buffer into which a loop reads from all its sockets, so that a read allocates nothing. Its bytes are copied to
 * the client's input straight away.
 */
final class ReadBuffer extends DefaultMaxMessagesRecvByteBufAllocator {
    private static final int BYTES = 64 * 1024;
    /** A client that sends without pause gets this many reads before the others have their turn. */
    private static final int READS_PER_TURN = 4;

    private final MemorySegment memory = Arena.global().allocate(BYTES, 64);
    private final ByteBuf buffer = Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(memory.asByteBuffer()));

    ReadBuffer() {
        super(READS_PER_TURN);
    }

    long address() {
        return memory.address();
    }

    @Override
    public ExtendedHandle newHandle() {
        return new MaxMessageHandle() {
            @Override
            public ByteBuf allocate(ByteBufAllocator unused) {
                return buffer.clear();
            }

            @Override
            public int guess() {
                return BYTES;
            }
        };
    }
}
