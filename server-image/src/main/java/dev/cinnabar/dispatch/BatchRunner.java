package dev.cinnabar.dispatch;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Input;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Origin;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.Prefetcher;
import dev.cinnabar.protocol.ProtocolException;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.protocol.RequestParser;
import dev.cinnabar.upkeep.Clock;
import java.util.Arrays;

/**
 * Runs the input of every client that has some, in batches. A batch is parsed first, then the memory of all its keys is
 * touched together, and only then do its commands run. It fills from as many clients as it takes, so clients that do not
 * pipeline share the gain. Each client's requests run in order, and one client's turn ends before the next one's begins.
 */
public final class BatchRunner implements AutoCloseable {
    private static final int BATCH_SIZE = 64;
    /** Replies go out after this many commands at the latest, so that clients work while the server does. */
    private static final int COMMANDS_PER_FLUSH = 256;

    private static final int BYTES_PER_FLUSH = 256 * 1024;

    private final Clients clients;
    private final CommandTable table;
    private final Dispatcher dispatcher;
    private final RequestParser parser;
    private final Clock clock;
    private final Prefetcher prefetcher = new Prefetcher(BATCH_SIZE);
    private final Call[] calls = new Call[BATCH_SIZE];
    private final long[] wireBytes = new long[BATCH_SIZE];
    private int size;
    private int running;

    public BatchRunner(
            Clients clients,
            CommandTable table,
            Dispatcher dispatcher,
            RequestParser parser,
            Keyspace keyspace,
            Clock clock) {
        this.clients = clients;
        this.table = table;
        this.dispatcher = dispatcher;
        this.parser = parser;
        this.clock = clock;
        Arrays.setAll(calls, slot -> new Call(keyspace, new Request(keyspace.allocator()), Origin.CLIENT));
    }

    /** Runs all complete requests, and sends the replies. */
    public void runRound() {
        int unflushed = 0;
        while (clients.nextToRun() != null) {
            fill();
            prefetcher.run();
            run();
            unflushed += size;
            if (unflushed >= COMMANDS_PER_FLUSH) {
                clients.flush();
                unflushed = 0;
            }
        }
        clients.flush();
        clients.forgetClosed();
    }

    /**
     * Called inside a command. Pins its client, and ends the batch with it: the requests after it go back to their
     * clients' input, to be parsed again.
     */
    void giveBackRest() {
        calls[running].client().input().pin();
        while (size > running + 1) {
            Call call = calls[--size];
            call.request().clear();
            clients.scheduleRun(call.client());
        }
    }

    @Override
    public void close() {
        for (Call call : calls) {
            call.request().close();
        }
    }

    private void fill() {
        size = 0;
        for (Client client = clients.nextToRun(); client != null && fillFrom(client); client = clients.nextToRun()) {
            clients.endTurn();
        }
    }

    /** Adds a client's requests to the batch. Returns false if it needs another turn, after this batch has run. */
    private boolean fillFrom(Client client) {
        Input input = client.input();
        boolean authenticated = !client.isIn(Mode.UNAUTHENTICATED);
        long at = input.start();
        while (client.canRun() && !input.isPinned()) {
            if (size == BATCH_SIZE) {
                return at == input.end() && !input.hasEnded();
            }
            boolean first = at == input.start();
            Call call = calls[size];
            long next;
            try {
                next = parser.parse(at, input.end(), call.request(), authenticated, first ? input.progress() : null);
            } catch (ProtocolException e) {
                // The requests before it are answered first, and may even lift the limit by logging in.
                if (first) {
                    dispatcher.replyError(client.reply(), e.toReply());
                    client.closeAfterReply();
                }
                return first;
            }
            if (next == RequestParser.INCOMPLETE) {
                if (at != input.end()) {
                    call.request().clear();
                }
                if (first && input.hasEnded()) {
                    client.closeAfterReply();
                }
                return first || !input.hasEnded();
            }
            call.prepare(client, client.reply(), call.count() == 0 ? null : table.find(call.request()));
            call.prefetch(prefetcher);
            wireBytes[size++] = next - at;
            at = next;
        }
        if (client.isSuspended() && input.hasEnded()) {
            client.closeAfterReply();
        }
        return true;
    }

    private void run() {
        clock.tick();
        for (int slot = 0; slot < size; slot++) {
            Call call = calls[slot];
            Client client = call.client();
            if (client.canRun()) {
                running = slot;
                run(call, client);
                client.input().consume(call.isPostponed() ? 0 : wireBytes[slot]);
            }
            call.request().clear();
            if (slot + 1 == size || calls[slot + 1].client() != client) {
                clients.settle(client);
            }
        }
    }

    private void run(Call call, Client client) {
        if (call.count() == 0) {
            return;
        }
        clients.applyOutputLimit(client);
        dispatcher.dispatch(call);
        client.replied();
        if (client.reply().output().pendingBytes() > BYTES_PER_FLUSH) {
            clients.flush();
            clock.tick();
        }
    }
}
