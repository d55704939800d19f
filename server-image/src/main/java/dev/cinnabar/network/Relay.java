package dev.cinnabar.network;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Link;
import dev.cinnabar.client.Peer;
import dev.cinnabar.client.RoomMaker;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The data thread's end of a connection whose socket belongs to an {@link IoLoop}. Only a window of bytes is on its way
 * at any time, so the rest of a slow reader's backlog stays in memory that the server counts.
 */
final class Relay implements Link {
    private final IoLoop loop;
    private final RelayedSocket socket;
    private final Peer peer;
    private final Clients clients;
    private final RoomMaker room;
    private final AtomicLong writtenBytes = new AtomicLong();
    private final AtomicBoolean awaitsWindow = new AtomicBoolean();
    private long offeredBytes;
    private boolean broken;

    @SuppressWarnings("NullAway.Init")
    private Client client;

    Relay(IoLoop loop, RelayedSocket socket, Peer peer, Clients clients, RoomMaker room) {
        this.loop = loop;
        this.socket = socket;
        this.peer = peer;
        this.clients = clients;
        this.room = room;
    }

    RelayedSocket socket() {
        return socket;
    }

    /** The one method that the I/O loop calls: the socket has taken bytes. */
    void written(int bytes) {
        writtenBytes.addAndGet(bytes);
        if (awaitsWindow.get() && awaitsWindow.getAndSet(false)) {
            loop.post(this, Mailbox.Kind.WRITABLE);
        }
    }

    void receive(Mailbox.Kind kind, long address, int length) {
        switch (kind) {
            case OPENED -> client = clients.connect(this);
            case BYTES -> clients.receive(client, address, length, room);
            case WRITABLE -> sendMore();
            case INPUT_ENDED -> clients.endOfInput(client);
            case CLOSED -> {
                broken = true;
                clients.endOfInput(client);
                sendMore();
            }
        }
    }

    void sendMore() {
        client.scheduleFlush();
    }

    @Override
    public int send(long address, int length) {
        if (broken) {
            return BROKEN;
        }
        int taken = 0;
        while (taken < length) {
            int piece = Math.min(Math.min(length - taken, Mailbox.MAX_MESSAGE_BYTES), window());
            if (piece <= 0 || !loop.offer(this, address + taken, piece)) {
                break;
            }
            offeredBytes += piece;
            taken += piece;
        }
        return taken;
    }

    @Override
    public void close(boolean gracefully) {
        loop.afterOffers(() -> socket.close(gracefully));
    }

    @Override
    public Peer peer() {
        return peer;
    }

    /** Asks to be told before it looks again, so that a write between the two is not missed. */
    private int window() {
        long open = loop.windowBytes() - (offeredBytes - writtenBytes.get());
        if (open <= 0) {
            awaitsWindow.set(true);
            open = loop.windowBytes() - (offeredBytes - writtenBytes.get());
        }
        return (int) open;
    }
}
