package dev.cinnabar.connection;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.dispatch.CommandObserver;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.protocol.Reply;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * CLIENT REPLY. A reply that is not wanted is written to a sink, so that no command needs to know of it, and messages,
 * which go straight to the client, still arrive.
 */
public final class Silencing implements Gate, ClientListener, CommandObserver {
    private enum Replies {
        ON,
        OFF,
        SKIP
    }

    /** It stays until the client's next command after its replies are on again: a blocked one still holds the sink. */
    private static final class Silence {
        final Reply sink;
        Replies replies = Replies.ON;

        Silence(Allocator allocator) {
            sink = new Reply(new Output(allocator));
        }
    }

    private final Dispatcher dispatcher;
    private final Map<Client, Silence> silences = new HashMap<>();
    private @Nullable Call diverted;

    public Silencing(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    public void register(CommandTable table) {
        ClientCommands.section(table)
                .declare("REPLY <ON|OFF|SKIP>", 3, "Turns the connection's replies on or off, or skips the next.")
                .flags(Flag.NOSCRIPT, Flag.LOADING, Flag.STALE)
                .runs(this::reply);
    }

    @Override
    public boolean admit(Call call) {
        Client client = call.client();
        Silence silence = client.isIn(Mode.SILENCED) ? silences.get(client) : null;
        if (silence == null || call.reply() == silence.sink) {
            return true;
        }
        boolean resets = call.isKnown() && call.command().name().equals("reset") && call.count() == 1;
        if (silence.replies == Replies.ON) {
            forget(client);
        } else if (silence.replies == Replies.SKIP || !resets) {
            silence.replies = silence.replies == Replies.SKIP ? Replies.ON : Replies.OFF;
            silence.sink.setResp3(client.reply().isResp3());
            silence.sink.output().setLimit(client.reply().output().limit());
            call.divertReply(silence.sink);
            diverted = call;
        }
        return true;
    }

    @Override
    public CommandException refused(Call call, CommandException error) {
        admit(call);
        return error;
    }

    @Override
    public void afterCommand() {
        Call call = diverted;
        diverted = null;
        Silence silence = call == null ? null : silences.get(call.client());
        if (call != null && silence != null) {
            silence.sink.output().release();
            if (call.isPostponed() && silence.replies == Replies.ON) {
                silence.replies = Replies.SKIP;
            }
        }
    }

    @Override
    public void reset(Client client) {
        Silence silence = silences.get(client);
        if (silence != null) {
            silence.replies = Replies.ON;
        }
    }

    @Override
    public void disconnected(Client client) {
        forget(client);
    }

    private void reply(Call call) {
        if (!call.is(2, "on") && !call.is(2, "off") && !call.is(2, "skip")) {
            throw CommandException.SYNTAX;
        }
        if (call.origin().isNested()) {
            // EXEC has announced how many replies follow.
            throw CommandException.err("CLIENT REPLY is not allowed inside a transaction");
        }
        Client client = call.client();
        if (call.is(2, "on")) {
            reset(client);
            client.reply().ok();
            return;
        }
        if (silences.isEmpty()) {
            dispatcher.addObserver(this);
        }
        Silence silence = silences.computeIfAbsent(
                client, _ -> new Silence(call.keyspace().allocator()));
        silence.replies = call.is(2, "off") || silence.replies == Replies.OFF ? Replies.OFF : Replies.SKIP;
        client.setMode(Mode.SILENCED, true);
    }

    private void forget(Client client) {
        Silence silence = silences.remove(client);
        if (silence != null) {
            silence.sink.output().release();
            client.setMode(Mode.SILENCED, false);
            if (silences.isEmpty()) {
                dispatcher.removeObserver(this);
            }
        }
    }
}
