package dev.cinnabar.network;

import dev.cinnabar.log.Log;
import dev.cinnabar.tls.Tls;
import io.netty.buffer.AbstractByteBufAllocator;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.handler.ssl.SslHandler;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Puts TLS on connections, and bounds the memory that they take together. I/O loops call it. */
final class Encryption {
    /** The JDK keeps about 8 KiB of a connection's state on the heap, and a handshake message while it arrives. */
    private static final int HEAP_BYTES_PER_CONNECTION = 24 * 1024;

    private static final long MAX_CONNECTIONS = Runtime.getRuntime().maxMemory() / 2 / HEAP_BYTES_PER_CONNECTION;
    private static final int READ_BYTES = 16 * 1024;
    private static final int READS_PER_TURN = 16;
    private static final long WARNING_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** For the JDK's provider Netty would keep records on the heap, which is too small for them. */
    private static final ByteBufAllocator OFF_HEAP = new AbstractByteBufAllocator(true) {
        @Override
        protected ByteBuf newHeapBuffer(int initialCapacity, int maxCapacity) {
            return newDirectBuffer(initialCapacity, maxCapacity);
        }

        @Override
        protected ByteBuf newDirectBuffer(int initialCapacity, int maxCapacity) {
            return ByteBufAllocator.DEFAULT.directBuffer(initialCapacity, maxCapacity);
        }

        @Override
        public boolean isDirectBufferPooled() {
            return true;
        }
    };

    private final Tls tls;
    private final Log log;
    private final AtomicLong connections = new AtomicLong();
    private volatile long warnedNanos = System.nanoTime() - WARNING_NANOS;

    Encryption(Tls tls, Log log) {
        this.tls = tls;
        this.log = log;
    }

    /** Returns false, and closes the channel, if there are too many. */
    @SuppressWarnings("FutureReturnValueIgnored")
    boolean addTo(Channel channel) {
        channel.closeFuture().addListener(_ -> connections.decrementAndGet());
        if (connections.incrementAndGet() > MAX_CONNECTIONS) {
            channel.close();
            warn();
            return false;
        }
        channel.config().setAllocator(OFF_HEAP);
        channel.config()
                .setRecvByteBufAllocator(new FixedRecvByteBufAllocator(READ_BYTES).maxMessagesPerRead(READS_PER_TURN));
        SslHandler handler = tls.newHandler(OFF_HEAP);
        // Then at most the start of one record waits for the next read.
        handler.setDiscardAfterReads(1);
        channel.pipeline().addLast(handler);
        return true;
    }

    private void warn() {
        if (System.nanoTime() - warnedNanos >= WARNING_NANOS) {
            warnedNanos = System.nanoTime();
            log.warning("Refusing TLS connections: the Java heap has room for " + MAX_CONNECTIONS + " at a time");
        }
    }
}
