package dev.cinnabar.network;

import dev.cinnabar.memory.Memory;
import io.netty.buffer.ByteBuf;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * A thread that owns sockets, and the two mailboxes between it and the data thread.
 *
 * <p>The data thread never waits: when its mailbox is full, replies stay in the clients' output, where they are counted
 * and limited. This thread does wait when its own is full, and so reads no faster than the data thread takes.
 */
final class IoLoop extends SingleThreadIoEventLoop {
    private static final long RETRY_NANOS = 100_000;

    /** While Netty holds more than this for slow readers, each connection gets only a small window. */
    private static final long CROWDED_BYTES = 2L << 20;

    private static final int WINDOW_BYTES = 128 * 1024;
    private static final int CROWDED_WINDOW_BYTES = 4 * 1024;

    final ReadBuffer readBuffer = new ReadBuffer();

    private final Mailbox inbound = new Mailbox();
    private final Mailbox outbound = new Mailbox();
    private final Doorbell ownBell = new Doorbell(this);
    private final Doorbell dataBell;
    private final Mailbox.Receiver toSockets = (relay, _, offset, length) ->
            relay.socket().write(outbound.buffer(), outbound.address(offset), offset, length);
    private final Mailbox.Receiver toClients =
            (relay, kind, offset, length) -> relay.receive(kind, inbound.address(offset), length);

    /** The relays that found the outbound mailbox full. Only the data thread touches it. */
    private final Set<Relay> starved = new LinkedHashSet<>();

    private final AtomicBoolean roomWanted = new AtomicBoolean();
    private final AtomicLong heldBytes = new AtomicLong();

    IoLoop(Transport transport, DataLoop data) {
        super(null, new DefaultThreadFactory("cinnabar-io", true), transport.ioHandler());
        dataBell = new Doorbell(data);
    }

    /** On the data thread: hands what has been read to the clients. */
    void deliver() {
        inbound.drain(toClients);
        if (!starved.isEmpty()) {
            starved.forEach(Relay::sendMore);
            starved.clear();
        }
    }

    /** On the data thread: copies bytes for a socket. If they do not fit, the relay is told when to try again. */
    boolean offer(Relay relay, long address, int length) {
        int offset = outbound.reserve(length);
        if (offset == Mailbox.FULL) {
            starved.add(relay);
            roomWanted.set(true);
        } else {
            Memory.copy(address, outbound.address(offset), length);
            outbound.post(relay, Mailbox.Kind.BYTES, length);
        }
        ownBell.ring();
        return offset != Mailbox.FULL;
    }

    /** On the data thread: has this thread run a task after all that was offered so far. */
    void afterOffers(Runnable task) {
        execute(() -> {
            writeOffers();
            task.run();
        });
    }

    /** How many bytes one connection may have on their way to its socket. Any thread may ask. */
    int windowBytes() {
        return heldBytes.get() > CROWDED_BYTES ? CROWDED_WINDOW_BYTES : WINDOW_BYTES;
    }

    /** Counts bytes that wait in Netty's buffers. */
    void hold(long bytes) {
        heldBytes.addAndGet(bytes);
    }

    /** On this thread: passes bytes to the data thread. */
    void post(Relay relay, ByteBuf bytes) {
        while (bytes.isReadable()) {
            int length = Math.min(bytes.readableBytes(), Mailbox.MAX_MESSAGE_BYTES);
            int offset = awaitRoom(length);
            if (offset == Mailbox.FULL) {
                return;
            }
            inbound.buffer().setBytes(offset, bytes, length);
            inbound.post(relay, Mailbox.Kind.BYTES, length);
            dataBell.ring();
        }
    }

    /** On this thread: tells the data thread of an event. */
    void post(Relay relay, Mailbox.Kind kind) {
        if (awaitRoom(0) != Mailbox.FULL) {
            inbound.post(relay, kind, 0);
            dataBell.ring();
        }
    }

    @Override
    protected int runIo() {
        writeOffers();
        return super.runIo();
    }

    private void writeOffers() {
        boolean wanted = roomWanted.get() && roomWanted.getAndSet(false);
        outbound.drain(toSockets);
        if (wanted) {
            dataBell.ring();
        }
    }

    /** Gives up only when the server stops. */
    private int awaitRoom(int length) {
        int offset = inbound.reserve(length);
        while (offset == Mailbox.FULL && !isShuttingDown()) {
            LockSupport.parkNanos(RETRY_NANOS);
            offset = inbound.reserve(length);
        }
        return offset;
    }
}
