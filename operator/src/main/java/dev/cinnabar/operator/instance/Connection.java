package dev.cinnabar.operator.instance;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One connection to an engine, with blocking calls for use on a virtual thread. */
final class Connection implements AutoCloseable {
    /** The engine replied with an error. The connection can still be used. */
    static final class ErrorReply extends Exception {
        private final String text;

        ErrorReply(String text) {
            super(text);
            this.text = text;
        }

        String text() {
            return text;
        }
    }

    private final Redis client;
    private final RedisConnection connection;
    private final Duration timeout;

    /** Connects. {@code onBreak} runs, on any thread, as soon as the socket closes. */
    Connection(Vertx vertx, Endpoint endpoint, Duration timeout, Runnable onBreak)
            throws IOException, ErrorReply, TimeoutException, InterruptedException {
        this.timeout = timeout;
        // The password stays out of the options, from where the client could copy it into a message.
        client = Redis.createClient(
                vertx,
                new RedisOptions()
                        .setConnectionString("redis://" + endpoint)
                        .setProtocolNegotiation(false)
                        .setMaxPoolSize(1)
                        .setPoolCleanerInterval(-1));
        boolean connected = false;
        try {
            connection = result(client.connect()).endHandler(_ -> onBreak.run()).exceptionHandler(_ -> onBreak.run());
            connected = true;
        } finally {
            if (!connected) {
                client.close();
            }
        }
    }

    Response call(Command command, List<String> arguments)
            throws IOException, ErrorReply, TimeoutException, InterruptedException {
        Request request = Request.cmd(command);
        arguments.forEach(request::arg);
        return requireNonNull(this.<@Nullable Response>result(connection.send(request)));
    }

    @Override
    public void close() {
        client.close();
    }

    private <T extends @Nullable Object> T result(Future<T> future)
            throws IOException, ErrorReply, TimeoutException, InterruptedException {
        try {
            return future.toCompletionStage().toCompletableFuture().get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            // The client reports a closed socket as if it were an error reply.
            if (e.getCause() instanceof Response reply && !reply.toString().equals("CONNECTION_CLOSED")) {
                throw new ErrorReply(reply.toString());
            }
            throw new IOException(e);
        }
    }
}
