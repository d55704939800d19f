package dev.cinnabar.network;

import dev.cinnabar.upkeep.Timer;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * The thread that owns the data. Each turn of the loop first reads from the ready sockets, and then runs a round: all
 * commands that have arrived, then all replies. No command runs inside a Netty handler.
 */
public final class DataLoop extends SingleThreadIoEventLoop implements Timer {
    private static final long POLL_NANOS = 1_000_000;

    /** The work of one turn. */
    public interface Round {
        /** Returns true if there is more to do at once. */
        boolean run();
    }

    private Runnable[] inboxes = {};
    private Round round = () -> false;

    /** The tasks that came up during a {@link #poll}, and wait for the command to end. */
    private final ArrayDeque<Runnable> held = new ArrayDeque<>();

    private volatile boolean polling;

    public DataLoop(Transport transport, long stackBytes) {
        super(null, threadFactory(stackBytes), transport.ioHandler());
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
        schedule(() -> executeBetweenCommands(task), delayNanos, TimeUnit.NANOSECONDS);
    }

    /** For a task that changes the engine: one given to {@link #execute} may run inside a command, in a {@link #poll}. */
    public void executeBetweenCommands(Runnable task) {
        execute(() -> {
            if (polling) {
                held.add(task);
            } else {
                task.run();
            }
        });
    }

    /** Called inside a long command. Accepts, reads and runs Netty's tasks, without waiting and without a round. */
    public void poll() {
        polling = true;
        try {
            super.runIo();
            runAllTasks(POLL_NANOS);
            readInboxes();
        } finally {
            polling = false;
        }
    }

    /** Netty waits for the sockets only if there is no task. */
    @Override
    protected boolean hasTasks() {
        return polling || super.hasTasks();
    }

    @Override
    protected int runIo() {
        readInboxes();
        // Tasks have run since the last round, and what they left must not wait for a socket.
        if (runRound()) {
            execute(() -> {});
        }
        int events = super.runIo();
        runRound();
        return events;
    }

    private boolean runRound() {
        boolean more = round.run();
        while (!held.isEmpty()) {
            executeBetweenCommands(held.removeFirst());
        }
        return more;
    }

    private void readInboxes() {
        for (Runnable inbox : inboxes) {
            inbox.run();
        }
    }

    private static DefaultThreadFactory threadFactory(long stackBytes) {
        return new DefaultThreadFactory("cinnabar-data") {
            @Override
            protected Thread newThread(Runnable task, String name) {
                return new FastThreadLocalThread(threadGroup, task, name, stackBytes);
            }
        };
    }
}
