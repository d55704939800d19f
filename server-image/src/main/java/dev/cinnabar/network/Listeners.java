package dev.cinnabar.network;

import dev.cinnabar.client.Clients;
import dev.cinnabar.client.RoomMaker;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.log.Log;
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

/** The sockets on which clients connect. */
public final class Listeners implements AutoCloseable {
    private final Transport transport;
    private final DataLoop loop;
    private final Config config;
    private final Clients clients;
    private final RoomMaker room;
    private final Log log;
    private final ReadBuffer readBuffer = new ReadBuffer();
    private final List<Channel> channels = new ArrayList<>();
    private @Nullable Path unixSocket;

    public Listeners(Transport transport, DataLoop loop, Config config, Clients clients, RoomMaker room, Log log) {
        this.transport = transport;
        this.loop = loop;
        this.config = config;
        this.clients = clients;
        this.room = room;
        this.log = log;
    }

    /** Starts to listen. Call it from another thread than the loop's. */
    public void open(List<BindAddress> addresses, @Nullable Path unixPath) throws IOException {
        int port = config.get(NetworkSettings.PORT);
        if (port != 0) {
            BindAddress.bindAll(addresses, port, address -> listen(address, null))
                    .forEach(address -> log.notice("Listening on " + NetUtil.toSocketAddressString(address)));
        }
        if (unixPath != null) {
            listenOnUnixSocket(unixPath);
        }
        if (channels.isEmpty()) {
            throw new IOException("there is nowhere to listen: set port and bind, or unixsocket");
        }
    }

    @Override
    public void close() throws IOException {
        channels.forEach(channel -> channel.close().awaitUninterruptibly());
        if (unixSocket != null) {
            Files.deleteIfExists(unixSocket);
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
            listen(transport.unixAddress(path), path.toString());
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

    private void listen(SocketAddress address, @Nullable String unixPath) throws IOException {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channelFactory((ChannelFactory<ServerChannel>) () -> transport.serverChannel(address))
                .option(ChannelOption.SO_BACKLOG, config.get(NetworkSettings.TCP_BACKLOG))
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        accept(channel, unixPath);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
        channels.add(bound.channel());
    }

    private void accept(Channel channel, @Nullable String unixPath) {
        channel.config().setRecvByteBufAllocator(readBuffer);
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
        channel.pipeline().addLast(new Connection(channel, unixPath, clients, room, readBuffer, log));
    }

    private void set(Channel channel, ChannelOption<Integer> onEpoll, SocketOption<Integer> onNio, int value) {
        channel.config().setOption(transport == Transport.EPOLL ? onEpoll : NioChannelOption.of(onNio), value);
    }
}
