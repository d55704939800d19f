package dev.cinnabar.client;

import dev.cinnabar.config.Config;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.log.Log;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.upkeep.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All clients, and the queues of those that have input to run or output to send. */
public final class Clients {
    private static final int MAX_SEND_BYTES = 1 << 20;
    /** A growing buffer asks for a little more than it needs. */
    private static final long GROWTH_BYTES = 2L << 20;
    /** A small buffer may take a whole new slab. */
    private static final long SPARE_BYTES = 128 * 1024;

    private static final CommandException NO_ROOM =
            new CommandException("OOM", "the request does not fit in 'maxmemory-resident'.");

    private final Keyspace keyspace;
    private final Clock clock;
    private final Log log;
    private final ClientLimits limits;
    private final ClientStatistics statistics = new ClientStatistics();
    private final Map<Long, Client> byId = new LinkedHashMap<>();
    private final List<ClientListener> listeners = new ArrayList<>();
    private final ArrayDeque<Client> toRun = new ArrayDeque<>();
    private final ArrayDeque<Client> toFlush = new ArrayDeque<>();
    private final ArrayDeque<Client> toForget = new ArrayDeque<>();
    private long lastId;
    private boolean warnedOfHeap;

    public Clients(Keyspace keyspace, Config config, Clock clock, Log log) {
        this.keyspace = keyspace;
        this.clock = clock;
        this.log = log;
        this.limits = new ClientLimits(config);
    }

    public void addListener(ClientListener listener) {
        listeners.add(listener);
    }

    public ClientStatistics statistics() {
        return statistics;
    }

    /** The clients, oldest first. One that is closed stays here until the end of the round. */
    public Collection<Client> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    public @Nullable Client find(long id) {
        Client client = byId.get(id);
        return client == null || client.isClosed() ? null : client;
    }

    public String describe(Client client) {
        ClientDescription description = new ClientDescription(client, clock.unixMillis());
        listeners.forEach(listener -> listener.describe(client, description));
        return description.line();
    }

    public Client connect(Link link) {
        clock.tick();
        Client client =
                new Client(this, ++lastId, link, keyspace.allocator(), keyspace.database(0), clock.unixMillis());
        boolean full = byId.size() - toForget.size() >= limits.maxClients;
        byId.put(client.id(), client);
        listeners.forEach(listener -> listener.connected(client));
        if (full) {
            warnOfHeap();
            reject(client, CommandException.err("max number of clients reached"));
        } else {
            statistics.accepted++;
        }
        return client;
    }

    /** Turns a new client away. */
    public void reject(Client client, CommandException reason) {
        if (client.canRun()) {
            statistics.rejected++;
            client.reply().error(reason);
            client.closeAfterReply();
        }
    }

    /** Makes a client as if newly connected. */
    public void reset(Client client) {
        client.select(keyspace.database(0));
        client.reply().setResp3(false);
        client.identity().setName(null);
        client.setTouchesKeys(true);
        listeners.forEach(listener -> listener.reset(client));
    }

    /** Adds bytes from the network to a client's input. */
    public void receive(Client client, long address, int bytes, RoomMaker room) {
        statistics.reads++;
        statistics.bytesIn += bytes;
        if (client.isClosing() || client.isClosed()) {
            return;
        }
        Input input = client.input();
        if (input.pendingBytes() + bytes > limits.inputBytes) {
            statistics.inputLimitDisconnections++;
            log.warning("Closing a client that passed client-query-buffer-limit: " + describe(client));
            client.close();
        } else if (input.tryAppend(address, bytes)
                // A large buffer mostly grows in place; now and then it moves, and needs room for all of itself.
                || (room.makeRoom(GROWTH_BYTES, client) && input.tryAppend(address, bytes))
                || (room.makeRoom(input.capacity() + GROWTH_BYTES, client) && input.tryAppend(address, bytes))) {
            scheduleRun(client);
        } else {
            log.warning("Closing a client whose request does not fit in maxmemory-resident: " + describe(client));
            client.reply().error(NO_ROOM);
            client.closeAfterReply();
        }
    }

    /** The peer sends nothing more. What it has sent is still run and answered. */
    public void endOfInput(Client client) {
        client.input().markEnded();
        scheduleRun(client);
    }

    /** The client whose turn it is. It keeps the turn until {@link #endTurn}. */
    public @Nullable Client nextToRun() {
        return toRun.peekFirst();
    }

    public void endTurn() {
        Client client = toRun.removeFirst();
        client.queuedToRun = false;
        client.activeMillis = clock.unixMillis();
    }

    /** Sets the bound at which the client's next reply is cut short. */
    public void applyOutputLimit(Client client) {
        client.reply().output().setLimit(outputLimit(client));
    }

    /** Sends what it can of all pending output. */
    public void flush() {
        for (int waiting = toFlush.size(); waiting > 0; waiting--) {
            Client client = toFlush.removeFirst();
            client.queuedToFlush = false;
            // A pinned client's command holds marks in its output.
            if (!client.input().isPinned()) {
                send(client);
            }
        }
    }

    /** Frees the input that has been run, and unpins the rest. No request may point into it any more. */
    public void settle(Client client) {
        if (client.input().isPinned()) {
            client.input().unpin();
            scheduleRun(client);
            scheduleFlush(client);
        }
        client.input().settle();
    }

    /** Frees closed clients, but for a pinned one. No request may point into their input any more. */
    public void forgetClosed() {
        Client pinned = null;
        while (!toForget.isEmpty()) {
            Client client = toForget.removeFirst();
            if (client.input().isPinned()) {
                pinned = client;
                continue;
            }
            byId.remove(client.id());
            listeners.forEach(listener -> listener.disconnected(client));
            client.input().release();
        }
        if (pinned != null) {
            toForget.add(pinned);
        }
    }

    public boolean hasWork() {
        return !toRun.isEmpty() || !toFlush.isEmpty() || !toForget.isEmpty();
    }

    /** Closes the clients that have been idle, or over the soft output limit, for too long. */
    public void enforceTimeLimits() {
        for (Client client : byId.values()) {
            if (limits.hasIdledOut(client, clock.unixMillis())) {
                log.verbose("Closing an idle client: " + describe(client));
                client.close();
            } else if (limits.outstaysSoftLimit(client, clock.unixMillis())) {
                closeForOutput(client, "client-output-buffer-limit");
            }
        }
    }

    public void closeAll() {
        flush();
        byId.values().forEach(Client::close);
        forgetClosed();
    }

    void replied(Client client) {
        if (client.isClosed()) {
            return;
        }
        Output output = client.reply().output();
        if (output.isOverLimit() || limits.outstaysSoftLimit(client, clock.unixMillis())) {
            closeForOutput(client, "client-output-buffer-limit");
        } else if (output.droppedBytes() > 0) {
            closeForOutput(client, "maxmemory-resident");
        } else {
            scheduleFlush(client);
        }
    }

    /** Frees the client's output unless there is room for another like it. */
    void sendIfMemoryIsShort(Client client) {
        if (!keyspace.allocator().canGrow(0, client.reply().output().capacity() + SPARE_BYTES)) {
            send(client);
        }
    }

    void scheduleFlush(Client client) {
        if (!client.queuedToFlush) {
            client.queuedToFlush = true;
            toFlush.add(client);
        }
    }

    void closed(Client client) {
        toForget.add(client);
    }

    long outputLimit(Client client) {
        return client.isClosed() ? 0 : limits.hardOutputBytes(client);
    }

    /** Gives a client a turn. */
    public void scheduleRun(Client client) {
        if (!client.queuedToRun) {
            client.queuedToRun = true;
            toRun.add(client);
        }
    }

    private void send(Client client) {
        Output output = client.reply().output();
        if (output.pendingBytes() > 0) {
            int offered = (int) Math.min(output.pendingBytes(), MAX_SEND_BYTES);
            int sent = client.link().send(output.pendingAddress(), offered);
            if (sent == Link.BROKEN) {
                dropOutput(client);
                return;
            }
            if (sent > 0) {
                statistics.writes++;
                statistics.bytesOut += sent;
                client.activeMillis = clock.unixMillis();
                output.consume(sent);
            }
            if (sent == offered && output.pendingBytes() > 0) {
                scheduleFlush(client);
            }
        }
        if (client.isClosing() && output.pendingBytes() == 0) {
            client.close(true);
        }
    }

    /** A client that hung up without reading still has its last requests run. */
    private static void dropOutput(Client client) {
        if (client.queuedToRun && client.canRun()) {
            client.reply().output().release();
            client.input().markEnded();
        } else {
            client.close();
        }
    }

    private void warnOfHeap() {
        if (!warnedOfHeap && limits.maxClients == ClientLimits.CLIENTS_IN_HEAP) {
            warnedOfHeap = true;
            log.warning("Refusing clients below maxclients: the Java heap has room for " + limits.maxClients);
        }
    }

    private void closeForOutput(Client client, String setting) {
        statistics.outputLimitDisconnections++;
        log.warning("Closing a client whose replies passed " + setting + ": " + describe(client));
        client.close();
    }
}
