package dev.cinnabar.bench;

import dev.cinnabar.bench.Template.KeyNumbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.HdrHistogram.Histogram;

/**
 * The load generator: each connection sends a batch, waits for all its replies, and sends the next. One thread polls
 * and never sleeps, so the server does not pay for waking it. Nothing is allocated per command.
 */
final class Load implements AutoCloseable {
    private static final long STALL_NANOS = Duration.ofSeconds(30).toNanos();
    private static final int INPUT_BYTES = 256 * 1024;

    private final Selector selector = Selector.open();
    private final List<Connection> connections = new ArrayList<>();
    private final Histogram latencyNanos = new Histogram(10 * STALL_NANOS, 3);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Template template;
    private final ReplyChecker checker;
    private final int depth;

    private KeyNumbers keys = () -> 0;
    private int nextInOrder;
    private long unsent;
    private long outstanding;
    private long stopNanos;
    private long lastReplyNanos;

    Load(int port, Request request, int connectionCount, int depth) throws IOException {
        template = new Template(request);
        checker = new ReplyChecker(request);
        this.depth = depth;
        for (int i = 0; i < connectionCount; i++) {
            connections.add(new Connection(port));
        }
    }

    /** Sends the request once for each key number below {@code count}. */
    void sendInOrder(int count) throws IOException {
        nextInOrder = 0;
        run(() -> nextInOrder++, count, Duration.ofDays(1));
    }

    /** Sends for so long, and gives the latency of every command. The histogram is valid until the next call. */
    Histogram sendAtRandom(int keyCount, Duration duration) throws IOException {
        run(() -> random.nextInt(keyCount), Long.MAX_VALUE, duration);
        return latencyNanos;
    }

    private void run(KeyNumbers numbers, long commands, Duration duration) throws IOException {
        keys = numbers;
        unsent = commands;
        latencyNanos.reset();
        lastReplyNanos = System.nanoTime();
        stopNanos = lastReplyNanos + duration.toNanos();
        for (Connection connection : connections) {
            connection.sendBatch();
        }
        while (outstanding > 0) {
            if (selector.selectNow(key -> ((Connection) key.attachment()).proceed()) == 0
                    && System.nanoTime() - lastReplyNanos > STALL_NANOS) {
                throw new BenchmarkFailure("The server has stopped replying");
            }
        }
    }

    @Override
    public void close() throws IOException {
        selector.close();
        for (Connection connection : connections) {
            connection.channel.close();
        }
    }

    private final class Connection {
        private final SocketChannel channel;
        private final SelectionKey registration;
        private final ByteBuffer output = template.newBatch(depth);
        private final ByteBuffer input = ByteBuffer.allocateDirect(INPUT_BYTES);
        private int awaited;
        private long sentNanos;

        Connection(int port) throws IOException {
            channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            registration = channel.register(selector, SelectionKey.OP_READ, this);
        }

        void sendBatch() throws IOException {
            if (unsent == 0 || lastReplyNanos - stopNanos >= 0) {
                return;
            }
            awaited = (int) Math.min(depth, unsent);
            unsent -= awaited;
            outstanding += awaited;
            template.prepare(output, awaited, keys, random);
            sentNanos = System.nanoTime();
            write();
        }

        void proceed() {
            try {
                if (registration.isWritable()) {
                    write();
                }
                if (registration.isReadable()) {
                    read();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void write() throws IOException {
            channel.write(output);
            registration.interestOps(SelectionKey.OP_READ | (output.hasRemaining() ? SelectionKey.OP_WRITE : 0));
        }

        private void read() throws IOException {
            if (channel.read(input) < 0) {
                throw new BenchmarkFailure("The server closed a connection");
            }
            int replies = checker.consume(input);
            if (replies > awaited) {
                throw new BenchmarkFailure("The server sent more replies than it got commands");
            }
            if (replies > 0) {
                lastReplyNanos = System.nanoTime();
                latencyNanos.recordValueWithCount(lastReplyNanos - sentNanos, replies);
                outstanding -= replies;
                awaited -= replies;
                if (awaited == 0) {
                    sendBatch();
                }
            }
        }
    }
}
