package dev.cinnabar.network;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Link;
import dev.cinnabar.client.Peer;
import dev.cinnabar.client.RoomMaker;
import dev.cinnabar.log.Log;
import dev.cinnabar.memory.Memory;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.unix.Socket;
import io.netty.channel.unix.UnixChannel;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Joins a channel to its client.
 *
 * <p>On epoll, replies go from the client's output straight to the socket. Only when the socket is full does a small
 * piece go through Netty, whose completion says that there is room again. On NIO all pieces do. Either way at most one
 * piece is with Netty, and the rest of a slow reader's backlog stays in memory that the server counts.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class Connection extends ChannelInboundHandlerAdapter implements Link {
    private static final int PIECE_BYTES = 64 * 1024;
    private static final int PROBE_BYTES = 256;

    private final Channel channel;
    private final @Nullable Socket socket;
    private final Peer peer;
    private final Clients clients;
    private final RoomMaker room;
    private final ReadBuffer readBuffer;
    private final Log log;
    private final Client client;
    private boolean pieceInFlight;
    private boolean closeAfterPiece;

    Connection(Channel channel, Peer peer, Clients clients, RoomMaker room, ReadBuffer readBuffer, Log log) {
        this.channel = channel;
        this.socket = channel instanceof UnixChannel unix && unix.fd() instanceof Socket direct ? direct : null;
        this.peer = peer;
        this.clients = clients;
        this.room = room;
        this.readBuffer = readBuffer;
        this.log = log;
        this.client = clients.connect(this);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        clients.receive(client, readBuffer.address(), ((ByteBuf) message).readableBytes(), room);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        // The pipeline's tail has nothing to do with it.
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            clients.endOfInput(client);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        clients.endOfInput(client);
        client.scheduleFlush();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            log.verbose("Lost the client at " + peer.remoteAddress() + ": " + cause.getMessage());
        } else {
            log.warning("Internal error on the connection from " + peer.remoteAddress(), cause);
        }
        channel.close();
    }

    @Override
    public int send(long address, int length) {
        if (!channel.isOpen()) {
            return BROKEN;
        }
        if (pieceInFlight) {
            return 0;
        }
        if (socket == null) {
            return sendPiece(address, Math.min(length, PIECE_BYTES));
        }
        try {
            int sent = socket.sendAddress(address, 0, length);
            return sent == length ? sent : sent + sendPiece(address + sent, Math.min(length - sent, PROBE_BYTES));
        } catch (IOException e) {
            return BROKEN;
        }
    }

    @Override
    public void close(boolean gracefully) {
        if (gracefully && pieceInFlight) {
            closeAfterPiece = true;
        } else {
            channel.close();
        }
    }

    @Override
    public Peer peer() {
        return peer;
    }

    private int sendPiece(long address, int length) {
        pieceInFlight = true;
        ByteBuf piece = channel.alloc().directBuffer(length).writeBytes(Memory.view(address, length));
        channel.writeAndFlush(piece).addListener((ChannelFutureListener) written -> {
            pieceInFlight = false;
            if (closeAfterPiece || !written.isSuccess()) {
                channel.close();
            }
            client.scheduleFlush();
        });
        return length;
    }
}
