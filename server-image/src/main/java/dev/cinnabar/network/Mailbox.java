package dev.cinnabar.network;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Messages from one thread to one other, in a fixed amount of memory and with no garbage. A message is a relay, a kind,
 * and bytes that lie in one piece in a ring. The sender reserves, fills and posts; the receiver drains.
 *
 * <p>One end is always the data thread, which reaches the bytes by address, and the other an I/O loop, which reaches
 * them through {@link #buffer}: the checks in {@code memory} belong to the data thread.
 */
final class Mailbox {
    static final int FULL = -1;
    static final int MAX_MESSAGE_BYTES = 64 * 1024;

    private static final int BYTES = 512 * 1024;
    private static final int SLOTS = 2048;

    enum Kind {
        OPENED,
        BYTES,
        /** The relay can take more. */
        WRITABLE,
        INPUT_ENDED,
        CLOSED
    }

    interface Receiver {
        /** The bytes are valid until this returns. */
        void receive(Relay relay, Kind kind, int offset, int length);
    }

    @SuppressWarnings("NullAway.Init")
    private static final class Message {
        private @Nullable Relay relay;
        private Kind kind;

        /** Counted in bytes since the ring was new. */
        private long start;

        private int length;
    }

    private final MemorySegment memory = Arena.global().allocate(BYTES, 64);
    private final ByteBuf buffer = Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(memory.asByteBuffer()));
    private final Message[] messages = new Message[SLOTS];
    private final AtomicLong posted = new AtomicLong();
    private final AtomicLong received = new AtomicLong();
    private long nextByte;

    Mailbox() {
        Arrays.setAll(messages, _ -> new Message());
    }

    long address(int offset) {
        return memory.address() + offset;
    }

    ByteBuf buffer() {
        return buffer;
    }

    /** The offset at which to write the next message's bytes, or {@link #FULL}. */
    int reserve(int length) {
        long oldest = received.get();
        long waiting = posted.get() - oldest;
        if (waiting == 0) {
            // Starting over keeps a ring that is drained promptly in the processor's cache.
            nextByte = 0;
            return 0;
        }
        int beforeWrap = BYTES - offset(nextByte);
        long start = length > beforeWrap ? nextByte + beforeWrap : nextByte;
        if (waiting == SLOTS || start + length - message(oldest).start > BYTES) {
            return FULL;
        }
        nextByte = start;
        return offset(start);
    }

    /** Hands over the message that was just reserved. */
    void post(Relay relay, Kind kind, int length) {
        long number = posted.get();
        Message message = message(number);
        message.relay = relay;
        message.kind = kind;
        message.start = nextByte;
        message.length = length;
        nextByte += length;
        posted.set(number + 1);
    }

    /** Receives the messages that are there now, and none that come meanwhile. */
    void drain(Receiver receiver) {
        for (long number = received.get(), end = posted.get(); number < end; number++) {
            Message message = message(number);
            Relay relay = Objects.requireNonNull(message.relay);
            message.relay = null;
            try {
                receiver.receive(relay, message.kind, offset(message.start), message.length);
            } finally {
                received.setRelease(number + 1);
            }
        }
    }

    private Message message(long number) {
        return messages[(int) (number & (SLOTS - 1))];
    }

    private static int offset(long position) {
        return (int) (position & (BYTES - 1));
    }
}
