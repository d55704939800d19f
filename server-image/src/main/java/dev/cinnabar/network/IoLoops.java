package dev.cinnabar.network;

import io.netty.channel.EventLoop;
import io.netty.channel.MultithreadEventLoopGroup;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** The I/O loops, which take new connections in turn. */
final class IoLoops extends MultithreadEventLoopGroup {
    private static final int STOP_SECONDS = 2;

    /** Make it before the data loop starts. */
    IoLoops(int count, Transport transport, DataLoop data) {
        super(count, (Executor) null, transport, data);
        forEach(loop -> data.addInbox(((IoLoop) loop)::deliver));
    }

    /** Writes what has been offered, closes the sockets and ends the threads. */
    void stop() {
        shutdownGracefully(0, STOP_SECONDS, TimeUnit.SECONDS).awaitUninterruptibly(STOP_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    protected EventLoop newChild(Executor unused, Object... arguments) {
        return new IoLoop((Transport) arguments[0], (DataLoop) arguments[1]);
    }
}
