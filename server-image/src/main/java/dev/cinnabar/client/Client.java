package dev.cinnabar.client;

import dev.cinnabar.keyspace.Database;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.protocol.Reply;
import java.util.EnumSet;

/** One connection's state. Only the data thread touches it. */
public final class Client {
    private enum State {
        OPEN,
        /** Waits for something; its further requests wait in its input. */
        SUSPENDED,
        /** Runs nothing more, and closes once its replies are sent. */
        CLOSING,
        CLOSED
    }

    private final Clients clients;
    private final long id;
    private final Link link;
    private final Input input;
    private final Reply reply;
    /** Messages for the client that arose during its own command, and must not land inside the reply. */
    private final Reply deferred;

    private final Identity identity = new Identity();
    private final EnumSet<Mode> modes = EnumSet.noneOf(Mode.class);
    private final long createdMillis;

    private State state = State.OPEN;
    private Database database;
    private String lastCommand = "NULL";
    private long heldBytes;
    private boolean inCommand;
    private boolean touchesKeys = true;

    long activeMillis;
    long overSoftLimitSinceMillis;
    boolean queuedToRun;
    boolean queuedToFlush;

    Client(Clients clients, long id, Link link, Allocator allocator, Database database, long nowMillis) {
        this.clients = clients;
        this.id = id;
        this.link = link;
        this.input = new Input(allocator);
        this.reply = new Reply(new Output(allocator));
        this.deferred = new Reply(new Output(allocator));
        this.database = database;
        this.createdMillis = nowMillis;
        this.activeMillis = nowMillis;
    }

    public long id() {
        return id;
    }

    public Link link() {
        return link;
    }

    public Input input() {
        return input;
    }

    /** Whoever writes here outside the client's own command calls {@link #replied} afterwards. */
    public Reply reply() {
        return reply;
    }

    /** Where to write a message that answers no command. Call {@link #delivered} afterwards. */
    public Reply beginPush() {
        Reply push = inCommand ? deferred : reply;
        push.setResp3(reply.isResp3());
        push.output().setLimit(clients.outputLimit(this));
        return push;
    }

    public void beginCommand() {
        inCommand = true;
    }

    public void endCommand() {
        inCommand = false;
        if (deferred.mark() > 0) {
            reply.output().takeFrom(deferred.output());
        }
    }

    public Identity identity() {
        return identity;
    }

    public Database database() {
        return database;
    }

    public void select(Database database) {
        this.database = database;
    }

    /** Whether its commands count as accesses, for eviction. */
    public boolean touchesKeys() {
        return touchesKeys;
    }

    public void setTouchesKeys(boolean touchesKeys) {
        this.touchesKeys = touchesKeys;
    }

    public String lastCommand() {
        return lastCommand;
    }

    public void setLastCommand(String name) {
        lastCommand = name;
    }

    public long createdMillis() {
        return createdMillis;
    }

    /** When bytes last went either way. */
    public long activeMillis() {
        return activeMillis;
    }

    /** The memory that closing the client would free. */
    public long bufferBytes() {
        return input.capacity() + reply.output().capacity() + heldBytes;
    }

    /** Counts memory that a feature has taken for this client, or with a negative number given back. */
    public void hold(long bytes) {
        heldBytes += bytes;
    }

    public boolean isIn(Mode mode) {
        return modes.contains(mode);
    }

    public boolean isInAnyMode() {
        return !modes.isEmpty();
    }

    public void setMode(Mode mode, boolean on) {
        if (on) {
            modes.add(mode);
        } else {
            modes.remove(mode);
        }
    }

    /** Whether its next request may run. */
    public boolean canRun() {
        return state == State.OPEN;
    }

    public boolean isSuspended() {
        return state == State.SUSPENDED;
    }

    /** Keeps the client's further requests from running until {@link #resume}. */
    public void suspend() {
        if (state == State.OPEN) {
            state = State.SUSPENDED;
        }
    }

    public void resume() {
        if (state == State.SUSPENDED) {
            state = State.OPEN;
            clients.scheduleRun(this);
        }
    }

    public boolean isClosing() {
        return state == State.CLOSING;
    }

    public boolean isClosed() {
        return state == State.CLOSED;
    }

    /** Applies the output limits to what has been written, and has it sent. */
    public void replied() {
        if (!inCommand) {
            clients.replied(this);
        }
    }

    /** As {@link #replied}, for what one command may write to many clients. Near the ceiling it is sent at once. */
    public void delivered() {
        if (!inCommand) {
            clients.replied(this);
            clients.sendIfMemoryIsShort(this);
        }
    }

    public void scheduleFlush() {
        clients.scheduleFlush(this);
    }

    /** Runs nothing more, and closes the connection once the replies so far are sent. */
    public void closeAfterReply() {
        if (state != State.CLOSED) {
            state = State.CLOSING;
            scheduleFlush();
        }
    }

    /** Closes the connection and drops unsent replies. It is safe at any time: the rest is freed between commands. */
    public void close() {
        close(false);
    }

    void close(boolean gracefully) {
        if (state != State.CLOSED) {
            state = State.CLOSED;
            reply.output().release();
            reply.output().setLimit(0);
            link.close(gracefully);
            clients.closed(this);
        }
    }
}
