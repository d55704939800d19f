package dev.cinnabar.operator.instance;

import dev.cinnabar.operator.instance.Connection.ErrorReply;
import dev.cinnabar.operator.instance.InstanceState.Connecting;
import dev.cinnabar.operator.instance.InstanceState.LockedOut;
import dev.cinnabar.operator.instance.InstanceState.Unreachable;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The standing connection to one engine. No method blocks.
 *
 * <p>A virtual thread connects, logs in and then asks the engine about itself at every heartbeat. It wakes early for
 * orders and when the socket closes. Whenever the state differs from the one before, it tells the listener. After a
 * failure it connects again, until the link is closed.
 */
public final class Link implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    private static final int HEARTBEATS_PER_SETTINGS_READ = 10;

    /**
     * A link's pace.
     *
     * @param heartbeat the pause between questions, and between attempts to connect
     * @param timeout how long an answer may take before the engine counts as unreachable
     */
    public record Timing(Duration heartbeat, Duration timeout) {
        public static final Timing DEFAULT = new Timing(Duration.ofSeconds(1), Duration.ofSeconds(5));
    }

    private final Vertx vertx;
    private final Timing timing;
    private final Runnable onChange;
    private final Semaphore wakeUp = new Semaphore(0);
    private final AtomicReference<@Nullable Orders> pendingOrders = new AtomicReference<>();
    private final Thread thread;
    private volatile Endpoint endpoint;
    private volatile InstanceState state = new Connecting();

    private Link(Vertx vertx, Endpoint endpoint, Timing timing, Runnable onChange) {
        this.vertx = vertx;
        this.endpoint = endpoint;
        this.timing = timing;
        this.onChange = onChange;
        thread = Thread.ofVirtual().name("link-" + endpoint).unstarted(this::run);
    }

    public static Link open(Vertx vertx, Endpoint endpoint, Timing timing, Runnable onChange) {
        Link link = new Link(vertx, endpoint, timing, onChange);
        link.thread.start();
        return link;
    }

    public InstanceState state() {
        return state;
    }

    /** Sets how to log in next time. The present connection stays, so it can still bring the engine a new password. */
    public void reconnectWith(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    /** Replaces any orders that still wait. The outcome shows in the state; a broken connection drops them. */
    public void order(Orders orders) {
        pendingOrders.set(orders);
        wakeUp.release();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void run() {
        try {
            while (true) {
                InstanceState outcome = connectAndFollow();
                publish(outcome);
                if (!(outcome instanceof Connecting)) {
                    Thread.sleep(timing.heartbeat());
                }
            }
        } catch (InterruptedException _) {
            LOG.debug("Closed the link to {}", endpoint);
        }
    }

    /** Returns the state that the end of the connection leaves. */
    private InstanceState connectAndFollow() throws InterruptedException {
        Endpoint target = endpoint;
        try (Connection connection = new Connection(vertx, target, timing.timeout(), wakeUp::release)) {
            Conversation conversation = new Conversation(connection);
            conversation.logIn(target);
            pendingOrders.set(null);
            for (long beat = 0; ; beat++) {
                Orders orders = pendingOrders.getAndSet(null);
                if (orders != null) {
                    conversation.carryOut(orders);
                } else if (beat % HEARTBEATS_PER_SETTINGS_READ == 0) {
                    conversation.readSettings();
                }
                publish(conversation.state());
                if (wakeUp.tryAcquire(timing.heartbeat().toMillis(), TimeUnit.MILLISECONDS)) {
                    wakeUp.drainPermits();
                }
            }
        } catch (ErrorReply e) {
            return e.text().startsWith("WRONGPASS")
                    ? new LockedOut()
                    : new Unreachable("it answers " + e.text(), false);
        } catch (TimeoutException _) {
            return new Unreachable("it does not answer in time", true);
        } catch (IOException | RuntimeException e) {
            LOG.debug("The connection to {} failed", target, e);
            // A closed socket does not show that the engine is gone. The next attempt, made at once, will.
            return state instanceof InstanceState.Reachable
                    ? new Connecting()
                    : new Unreachable("the connection fails", false);
        }
    }

    private void publish(InstanceState next) {
        if (!next.equals(state)) {
            state = next;
            onChange.run();
        }
    }
}
