package dev.cinnabar.network;

import io.netty.channel.Channel;
import io.netty.channel.unix.UnixChannel;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** The two ends of a connection, as {@link Link} tells of them. */
record Peer(String remoteAddress, String localAddress, boolean isLocal, boolean isUnixSocket, int descriptor) {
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
