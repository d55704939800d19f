package dev.cinnabar.network;

import dev.cinnabar.client.Peer;
import io.netty.channel.Channel;
import io.netty.channel.unix.UnixChannel;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** Describes the two ends of a channel. */
final class Peers {
    private Peers() {}

    static Peer of(Channel channel, @Nullable String unixPath) {
        boolean loopback = channel.remoteAddress() instanceof InetSocketAddress peer
                && peer.getAddress().isLoopbackAddress();
        return new Peer(
                describe(channel.remoteAddress(), unixPath),
                describe(channel.localAddress(), unixPath),
                unixPath != null || loopback,
                unixPath != null,
                channel instanceof UnixChannel unix ? unix.fd().intValue() : -1);
    }

    private static String describe(@Nullable SocketAddress address, @Nullable String unixPath) {
        if (address instanceof InetSocketAddress internet) {
            return NetUtil.toSocketAddressString(internet);
        }
        return unixPath != null ? unixPath + ":0" : "?:0";
    }
}
