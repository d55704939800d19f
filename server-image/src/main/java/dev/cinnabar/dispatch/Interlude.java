package dev.cinnabar.dispatch;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;

/**
 * Answers other clients from inside a command that takes long, at a point where that command holds no key.
 *
 * <p>The command must not notice. Time stands still, nothing is evicted or moved, no blocked client is served and no
 * upkeep runs. Its client is pinned: the input stays where it is, and nothing more is run or sent for it. A gate decides
 * what the others may do.
 */
public final class Interlude implements AutoCloseable {
    private final Clients clients;
    private final Dispatcher dispatcher;
    private final MemoryGate memory;
    private final BatchRunner interrupted;
    private final BatchRunner runner;
    private Runnable poll = () -> {};
    private volatile boolean stopRequested;

    /** {@code runner} is a second one, beside the {@code interrupted} one that runs commands at all other times. */
    public Interlude(
            Clients clients, Dispatcher dispatcher, MemoryGate memory, BatchRunner interrupted, BatchRunner runner) {
        this.clients = clients;
        this.dispatcher = dispatcher;
        this.memory = memory;
        this.interrupted = interrupted;
        this.runner = runner;
    }

    /** Sets what reads from the sockets without waiting. */
    public void setPoll(Runnable poll) {
        this.poll = poll;
    }

    /** Runs what other clients have sent so far. */
    public void serveOthers() {
        interrupted.giveBackRest();
        dispatcher.setInInterlude(true);
        memory.setFrozen(true);
        try {
            poll.run();
            runner.runRound();
        } finally {
            memory.setFrozen(false);
            dispatcher.setInInterlude(false);
        }
    }

    /** Asks a long command to give up, because the server is stopping. Any thread may call it. */
    public void requestStop() {
        stopRequested = true;
    }

    public boolean isStopRequested() {
        return stopRequested;
    }

    /** Keeps everyone from seeing what a command that gives up has left half done. */
    public void dismissClients() {
        clients.all().forEach(Client::closeAfterReply);
    }

    @Override
    public void close() {
        runner.close();
    }
}
