package dev.cinnabar.network;

import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Peer;
import dev.cinnabar.client.RoomMaker;
import dev.cinnabar.log.Log;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.unix.Socket;
import io.netty.channel.unix.UnixChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The I/O loop's end of a {@link Relay}. The data thread hears of an encrypted connection only after its handshake.
 *
 * <p>On epoll without TLS, bytes go from the mailbox straight to the socket. Otherwise, and when the socket is full,
 * Netty has one piece at a time and later bytes gather behind it, however many small replies they came as.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class RelayedSocket extends ChannelInboundHandlerAdapter {
    /** How long a peer has to read the last replies of a connection that no longer counts as a client. */
    private static final int LINGER_SECONDS = 10;

    private final IoLoop loop;
    private final Channel channel;
    private final boolean encrypted;
    private final @Nullable Socket direct;
    private final Relay relay;
    private final Log log;
    private final ChannelFutureListener afterPiece = this::pieceWritten;
    private @Nullable ByteBuf gathered;
    private int pieceBytes;
    private boolean opened;
    private boolean closeAfterPieces;

    RelayedSocket(Channel channel, Peer peer, boolean encrypted, Clients clients, RoomMaker room, Log log) {
        this.loop = (IoLoop) channel.eventLoop();
        this.channel = channel;
        this.encrypted = encrypted;
        this.direct = !encrypted && channel instanceof UnixChannel unix && unix.fd() instanceof Socket fd ? fd : null;
        this.relay = new Relay(loop, this, peer, clients, room);
        this.log = log;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        if (!encrypted) {
            open();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            // Only a finished handshake yields bytes, but Netty may tell of it after the first of them.
            open();
            loop.post(relay, bytes);
        } finally {
            bytes.release();
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake && handshake.isSuccess()) {
            open();
        } else if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
            if (opened) {
                loop.post(relay, Mailbox.Kind.INPUT_ENDED);
            } else {
                channel.close();
            }
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (opened) {
            loop.post(relay, Mailbox.Kind.CLOSED);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable thrown) {
        Throwable cause = thrown instanceof DecoderException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (cause instanceof NotSslRecordException) {
            // Netty's message would quote what was sent, which is often a password.
            log.verbose("Closing the client at " + relay.peer().remoteAddress() + ", which does not speak TLS");
        } else if (cause instanceof IOException) {
            log.verbose("Lost the client at " + relay.peer().remoteAddress() + ": " + cause.getMessage());
        } else {
            log.warning("Internal error on the connection from " + relay.peer().remoteAddress(), thrown);
        }
        channel.close();
    }

    /** Writes bytes that lie at an offset of a buffer, which is at an address. */
    void write(ByteBuf source, long address, int offset, int length) {
        if (!channel.isOpen()) {
            return;
        }
        try {
            int sent = direct != null && pieceBytes == 0 ? direct.sendAddress(address, 0, length) : 0;
            if (sent > 0) {
                relay.written(sent);
            }
            if (sent < length) {
                gather(source, offset + sent, length - sent);
            }
        } catch (IOException peerIsGone) {
            // What it sent before it went is still to be read and run; the end of that closes the channel.
            relay.written(length);
        } catch (OutOfMemoryError noDirectMemory) {
            channel.pipeline().fireExceptionCaught(noDirectMemory);
        }
    }

    void close(boolean gracefully) {
        if (gracefully && pieceBytes > 0) {
            closeAfterPieces = true;
            var deadline = loop.schedule(() -> close(false), LINGER_SECONDS, TimeUnit.SECONDS);
            channel.closeFuture().addListener(_ -> deadline.cancel(false));
        } else {
            channel.close();
        }
    }

    private void open() {
        if (!opened) {
            opened = true;
            loop.post(relay, Mailbox.Kind.OPENED);
        }
    }

    private void gather(ByteBuf source, int offset, int length) {
        if (gathered == null) {
            gathered = channel.alloc().directBuffer(length);
        }
        gathered.writeBytes(source, offset, length);
        loop.hold(length);
        if (pieceBytes == 0) {
            writeGathered();
        }
    }

    /** On a closed channel the write fails, which frees the piece. */
    private void writeGathered() {
        ByteBuf piece = Objects.requireNonNull(gathered);
        gathered = null;
        pieceBytes = piece.readableBytes();
        channel.writeAndFlush(piece).addListener(afterPiece);
    }

    private void pieceWritten(ChannelFuture written) {
        int bytes = pieceBytes;
        pieceBytes = 0;
        loop.hold(-bytes);
        relay.written(bytes);
        if (gathered != null) {
            writeGathered();
        } else if (closeAfterPieces || !written.isSuccess()) {
            channel.close();
        }
    }
}
