package dev.cinnabar.network;

import dev.cinnabar.upkeep.Timer;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * The thread that owns the data. Each turn of the loop first reads from every ready socket, and then runs a round: all
 * commands that have arrived, then all replies. No command runs inside a Netty handler.
 */
public final class DataLoop extends SingleThreadIoEventLoop implements Timer {
    /** The work of one turn. */
    public interface Round {
        /** Returns true if there is more to do at once. */
        boolean run();
    }

    private Runnable[] inboxes = {};
    private Round round = () -> false;

    public DataLoop(Transport transport) {
        super(null, new DefaultThreadFactory("cinnabar-data"), transport.ioHandler());
    }

    /** Adds a step that takes what another thread has read. Call it before this thread starts. */
    void addInbox(Runnable inbox) {
        inboxes = Arrays.copyOf(inboxes, inboxes.length + 1);
        inboxes[inboxes.length - 1] = inbox;
    }

    /** Call it on this thread. */
    public void setRound(Round round) {
        this.round = round;
    }

    /** A scheduled task keeps its exception in a future that nobody reads; an executed one has it logged. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void schedule(Runnable task, long delayNanos) {
        schedule(() -> execute(task), delayNanos, TimeUnit.NANOSECONDS);
    }

    @Override
    protected int runIo() {
        for (Runnable inbox : inboxes) {
            inbox.run();
        }
        // Tasks have run since the last round, and what they left must not wait for a socket.
        if (round.run()) {
            execute(() -> {});
        }
        int events = super.runIo();
        round.run();
        return events;
    }
}
