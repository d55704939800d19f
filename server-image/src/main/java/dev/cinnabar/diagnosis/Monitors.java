package dev.cinnabar.diagnosis;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Link;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Origin;
import dev.cinnabar.dispatch.CommandObserver;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.Escapes;
import dev.cinnabar.upkeep.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * MONITOR. A command is shown when it has run, so EXEC comes after its transaction. There are two exceptions, for which
 * this is also the last gate: a script is shown before its commands, and a command that blocks when it begins to wait.
 */
final class Monitors implements Gate, CommandObserver, ClientListener {
    /** A line may be as long as a request, so it passes through the heap in pieces of this size. */
    private static final int PIECE_BYTES = 4096;

    private static final Set<String> REPLICATED = Set.of("publish", "spublish", "eval", "evalsha", "fcall");

    private final Clients clients;
    private final Dispatcher dispatcher;
    private final Clock clock;
    private final List<Client> monitors = new ArrayList<>();
    private final StringBuilder piece = new StringBuilder();
    private @Nullable Call admitted;

    Monitors(Clients clients, Dispatcher dispatcher, Clock clock) {
        this.clients = clients;
        this.dispatcher = dispatcher;
        this.clock = clock;
    }

    void register(CommandTable table) {
        table.group(Group.SERVER)
                .declare("MONITOR", 1, "Shows every command that the server runs from now on.")
                .flags(Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE)
                .runs(this::monitor);
    }

    @Override
    public boolean admit(Call call) {
        if (!monitors.isEmpty()) {
            recheck(call);
            admitted = call;
        }
        return true;
    }

    @Override
    public void recheck(Call call) {
        if (monitors.isEmpty()) {
            return;
        }
        Command command = call.command();
        if (call.client().isIn(Mode.MONITORING)
                && (command.has(Flag.READONLY) || command.has(Flag.WRITE) || REPLICATED.contains(command.name()))) {
            throw CommandException.err("Replica can't interact with the keyspace");
        }
        if (command.has(Flag.SKIP_MONITOR) && command.group() == Group.SCRIPTING) {
            show(call);
        }
    }

    @Override
    public void ran(Call call, long durationNanos) {
        if (call.origin() != Origin.RESUMED && !call.command().has(Flag.SKIP_MONITOR)) {
            show(call);
        }
    }

    @Override
    public void afterCommand() {
        if (admitted != null && admitted.isBlocked()) {
            show(admitted);
        }
        admitted = null;
    }

    @Override
    public void connected(Client client) {
        client.setMode(Mode.MONITORED, !monitors.isEmpty());
    }

    @Override
    public void reset(Client client) {
        disconnected(client);
    }

    @Override
    public void disconnected(Client client) {
        if (client.isIn(Mode.MONITORING)) {
            client.setMode(Mode.MONITORING, false);
            monitors.remove(client);
            if (monitors.isEmpty()) {
                admitted = null;
                dispatcher.removeObserver(this);
                clients.all().forEach(this::connected);
            }
        }
    }

    private void monitor(Call call) {
        Client client = call.client();
        if (call.origin().isNested()) {
            throw CommandException.err("MONITOR isn't allowed for DENY BLOCKING client");
        }
        if (client.isIn(Mode.MONITORING)) {
            return;
        }
        client.setMode(Mode.MONITORING, true);
        monitors.add(client);
        if (monitors.size() == 1) {
            dispatcher.addObserver(this);
            clients.all().forEach(this::connected);
        }
        call.reply().ok();
    }

    private void show(Call call) {
        if (call.command().has(Flag.ADMIN)) {
            return;
        }
        long micros = clock.unixMicros();
        String fraction = Long.toString(1_000_000 + micros % 1_000_000).substring(1);
        String head = "+" + micros / 1_000_000 + "." + fraction + " ["
                + call.database().index() + " " + source(call) + "]";
        for (Client monitor : monitors) {
            if (!monitor.isClosed()) {
                write(monitor.beginPush(), head, call);
                monitor.replied();
            }
        }
        // The next command's duration starts from the last reading.
        clock.tick();
    }

    private static String source(Call call) {
        if (call.origin() == Origin.SCRIPT) {
            return "lua";
        }
        Link link = call.client().link();
        String address = link.peer().remoteAddress();
        return link.peer().isUnixSocket() ? "unix:" + address.replaceFirst(":0$", "") : address;
    }

    private void write(Reply out, String head, Call call) {
        piece.append(head);
        for (int i = 0; i < call.count() && out.output().droppedBytes() == 0; i++) {
            piece.append(" \"");
            if (Secrets.isSecret(call, i)) {
                piece.append(Secrets.REDACTED);
            } else {
                Slice argument = call.argument(i);
                for (int at = 0; at < argument.length() && out.output().droppedBytes() == 0; at++) {
                    Escapes.append(piece, argument.byteAt(at));
                    flush(out, PIECE_BYTES);
                }
            }
            piece.append('"');
            flush(out, PIECE_BYTES);
        }
        piece.append("\r\n");
        flush(out, 0);
    }

    private void flush(Reply out, int fromBytes) {
        if (piece.length() >= fromBytes) {
            out.appendText(piece.toString());
            piece.setLength(0);
        }
    }
}
