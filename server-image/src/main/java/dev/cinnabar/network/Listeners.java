package dev.cinnabar.network;

import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Peer;
import dev.cinnabar.client.RoomMaker;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.config.TlsSettings;
import dev.cinnabar.log.Log;
import dev.cinnabar.tls.Tls;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.SocketOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/**
 * The sockets on which clients connect. With {@code io-threads 1} the data loop owns the plain connections; with more,
 * the other loops do. Encrypted ones are never the data loop's, since a handshake takes milliseconds.
 */
public final class Listeners implements AutoCloseable {
    private final Transport transport;
    private final DataLoop loop;
    private final Config config;
    private final Clients clients;
    private final RoomMaker room;
    private final Log log;
    private final ReadBuffer readBuffer = new ReadBuffer();
    private final List<Channel> channels = new ArrayList<>();
    private final @Nullable IoLoops ioLoops;
    private final @Nullable Encryption encryption;
    private final boolean relaysPlainSockets;
    private @Nullable Path unixSocket;

    /** {@code tls} is null if there is no {@code tls-port}. Make this before the loop starts. */
    public Listeners(
            Transport transport,
            DataLoop loop,
            Config config,
            Clients clients,
            RoomMaker room,
            @Nullable Tls tls,
            Log log) {
        this.transport = transport;
        this.loop = loop;
        this.config = config;
        this.clients = clients;
        this.room = room;
        this.log = log;
        int otherThreads = config.get(GeneralSettings.IO_THREADS) - 1;
        relaysPlainSockets = otherThreads > 0;
        encryption = tls == null ? null : new Encryption(tls, log);
        ioLoops = relaysPlainSockets || tls != null ? new IoLoops(Math.max(1, otherThreads), transport, loop) : null;
    }

    /** Starts to listen. Call it from another thread than the loop's. */
    public void open(List<BindAddress> addresses, @Nullable Path unixPath) throws IOException {
        int port = config.get(NetworkSettings.PORT);
        if (port != 0) {
            BindAddress.bindAll(addresses, port, address -> listen(address, null, null))
                    .forEach(address -> log.notice("Listening on " + NetUtil.toSocketAddressString(address)));
        }
        if (encryption != null) {
            BindAddress.bindAll(
                            addresses, config.get(TlsSettings.TLS_PORT), address -> listen(address, null, encryption))
                    .forEach(address -> log.notice("Listening with TLS on " + NetUtil.toSocketAddressString(address)));
        }
        if (unixPath != null) {
            listenOnUnixSocket(unixPath);
        }
        if (channels.isEmpty()) {
            throw new IOException("there is nowhere to listen: set bind and port or tls-port, or unixsocket");
        }
    }

    @Override
    public void close() throws IOException {
        channels.forEach(channel -> channel.close().awaitUninterruptibly());
        if (unixSocket != null) {
            Files.deleteIfExists(unixSocket);
        }
    }

    /** Sends the last replies of the connections that other loops own. Call it after the clients are closed. */
    public void stopIoThreads() {
        if (ioLoops != null) {
            ioLoops.stop();
        }
    }

    private void listenOnUnixSocket(Path path) throws IOException {
        try {
            // A socket that an earlier run left behind is replaced; any other file is not ours to delete.
            if (Files.exists(path)) {
                if (!Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
                    throw new IOException("a file that is not a socket is there");
                }
                Files.delete(path);
            }
            listen(transport.unixAddress(path), path.toString(), null);
            unixSocket = path;
            int mode = config.get(NetworkSettings.UNIXSOCKETPERM);
            if (mode != 0) {
                char[] rights = "rwxrwxrwx".toCharArray();
                for (int i = 0; i < rights.length; i++) {
                    rights[i] = (mode & (0400 >> i)) == 0 ? '-' : rights[i];
                }
                Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(new String(rights)));
            }
        } catch (IOException e) {
            throw new IOException("cannot listen on " + path + ": " + e.getMessage(), e);
        }
        log.notice("Listening on " + path);
    }

    private void listen(SocketAddress address, @Nullable String unixPath, @Nullable Encryption tls) throws IOException {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop, ioLoops != null && (relaysPlainSockets || tls != null) ? ioLoops : loop)
                .channelFactory((ChannelFactory<ServerChannel>) () -> transport.serverChannel(address))
                .option(ChannelOption.SO_BACKLOG, config.get(NetworkSettings.TCP_BACKLOG))
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        configure(channel, unixPath);
                        accept(channel, Peers.of(channel, unixPath), tls);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
        channels.add(bound.channel());
    }

    private void accept(Channel channel, Peer peer, @Nullable Encryption tls) {
        if (channel.eventLoop() instanceof IoLoop owner) {
            channel.config().setRecvByteBufAllocator(owner.readBuffer);
            if (tls == null || tls.addTo(channel)) {
                channel.pipeline().addLast(new RelayedSocket(channel, peer, tls != null, clients, room, log));
            }
        } else {
            channel.config().setRecvByteBufAllocator(readBuffer);
            channel.pipeline().addLast(new Connection(channel, peer, clients, room, readBuffer, log));
        }
    }

    private void configure(Channel channel, @Nullable String unixPath) {
        // A client may send its commands, shut its side down, and then read the replies.
        channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        int keepAliveSeconds = config.get(NetworkSettings.TCP_KEEPALIVE);
        if (unixPath == null && keepAliveSeconds > 0) {
            int idle = Math.min(keepAliveSeconds, Short.MAX_VALUE);
            channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
            set(channel, EpollChannelOption.TCP_KEEPIDLE, ExtendedSocketOptions.TCP_KEEPIDLE, idle);
            set(
                    channel,
                    EpollChannelOption.TCP_KEEPINTVL,
                    ExtendedSocketOptions.TCP_KEEPINTERVAL,
                    Math.max(1, idle / 3));
            set(channel, EpollChannelOption.TCP_KEEPCNT, ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
        }
    }

    private void set(Channel channel, ChannelOption<Integer> onEpoll, SocketOption<Integer> onNio, int value) {
        channel.config().setOption(transport == Transport.EPOLL ? onEpoll : NioChannelOption.of(onNio), value);
    }
}
