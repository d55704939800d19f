package dev.cinnabar.transactions;

import static dev.cinnabar.command.Flag.ALLOW_BUSY;
import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.LOADING;
import static dev.cinnabar.command.Flag.NOSCRIPT;
import static dev.cinnabar.command.Flag.NO_MULTI;
import static dev.cinnabar.command.Flag.STALE;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientDescription;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.command.Origin;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.dispatch.MemoryGate;
import dev.cinnabar.info.Fields;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Queues a client's commands after MULTI, and runs them at EXEC with nothing in between. */
public final class Transactions implements Gate, ClientListener, AutoCloseable {
    private static final Set<String> NEVER_QUEUED = Set.of("exec", "discard", "multi", "watch", "quit", "reset");
    private static final CommandException DOOMED =
            new CommandException("EXECABORT", "Transaction discarded because of previous errors.");

    private final CommandTable table;
    private final Dispatcher dispatcher;
    private final MemoryGate memory;
    private final Allocator allocator;
    private final Watches watches;
    private final Call queued;
    private final Map<Client, Transaction> open = new HashMap<>();

    public Transactions(CommandTable table, Dispatcher dispatcher, MemoryGate memory, Keyspace keyspace) {
        this.table = table;
        this.dispatcher = dispatcher;
        this.memory = memory;
        this.allocator = keyspace.allocator();
        this.watches = new Watches(keyspace);
        this.queued = new Call(keyspace, new Request(allocator), Origin.TRANSACTION);
    }

    public void register() {
        CommandTable.Section group = table.group(Group.TRANSACTIONS);
        Flag[] flags = {NOSCRIPT, LOADING, STALE, FAST, ALLOW_BUSY};
        group.declare("MULTI", 1, "Begins a transaction.").flags(flags).runs(this::multi);
        group.declare("EXEC", 1, "Runs the commands of the transaction.")
                .flags(NOSCRIPT, LOADING, STALE, Flag.SKIP_SLOWLOG)
                .runs(this::exec);
        group.declare("DISCARD", 1, "Drops the transaction.").flags(flags).runs(this::discard);
        group.declare("WATCH key [key ...]", -2, "Makes the next EXEC fail if a key changes before it.")
                .flags(flags)
                .keys(KeySpec.from(1, KeyUse.RO))
                .runs(this::watch);
        group.declare("UNWATCH", 1, "Forgets the watched keys.").flags(flags).runs(call -> {
            watches.unwatch(call.client());
            call.reply().ok();
        });
    }

    /** Whether a call is an EXEC that would run a command of some kind. */
    public boolean wouldRun(Call call, Predicate<Call> kind) {
        Transaction transaction = isExec(call) ? open.get(call.client()) : null;
        if (transaction == null) {
            return false;
        }
        try (Request request = new Request(allocator)) {
            Call next = new Call(call.keyspace(), request, Origin.TRANSACTION);
            for (int i = 0; i < transaction.commands; i++) {
                transaction.next(request);
                next.prepare(call.client(), call.reply(), table.find(request));
                if (kind.test(next)) {
                    return true;
                }
            }
            return false;
        } finally {
            transaction.rewind();
        }
    }

    public void tick() {
        watches.stopListeningIfIdle();
    }

    public void describe(Fields fields) {
        fields.add("watching_clients", watches.clientCount());
        fields.add("total_watched_keys", watches.keyCount());
    }

    @Override
    public void describe(Client client, ClientDescription description) {
        Transaction transaction = open.get(client);
        if (transaction != null) {
            description.set("multi", transaction.commands);
            description.set("multi-mem", transaction.bytes());
        }
        description.flag('x', transaction != null);
        description.flag('d', watches.isDisturbed(client));
    }

    @Override
    public boolean admit(Call call) {
        Transaction transaction = call.client().isIn(Mode.TRANSACTION) ? open.get(call.client()) : null;
        if (transaction == null) {
            return true;
        }
        Command command = call.command();
        if (command.has(NO_MULTI)) {
            throw CommandException.err("Command not allowed inside a transaction");
        }
        if (isExec(call) && transaction.addsData) {
            memory.requireRoom(transaction.bytes(), call.client());
        }
        if (NEVER_QUEUED.contains(command.name())) {
            return true;
        }
        long growth = 2 * (transaction.bytes() + call.request().spanBytes());
        if (!transaction.tryAdd(call.request())
                && !(memory.makeRoom(growth, call.client()) && transaction.tryAdd(call.request()))) {
            throw CommandException.OUT_OF_MEMORY;
        }
        transaction.addsData |= command.has(DENYOOM);
        call.reply().simple("QUEUED");
        return false;
    }

    @Override
    public CommandException refused(Call call, CommandException error) {
        if (isExec(call)) {
            end(call.client());
            String reason = error.getMessage().replaceFirst("^ERR ", "");
            return new CommandException("EXECABORT", "Transaction discarded because of: " + reason);
        }
        Transaction transaction = open.get(call.client());
        if (transaction != null) {
            transaction.doomed = true;
        }
        return error;
    }

    @Override
    public void reset(Client client) {
        end(client);
    }

    @Override
    public void disconnected(Client client) {
        end(client);
    }

    @Override
    public void close() {
        queued.request().close();
        watches.close();
    }

    private static boolean isExec(Call call) {
        return call.isKnown() && call.command().name().equals("exec");
    }

    private void multi(Call call) {
        if (open.putIfAbsent(call.client(), new Transaction(call.client(), allocator)) != null) {
            throw CommandException.err("MULTI calls can not be nested");
        }
        call.client().setMode(Mode.TRANSACTION, true);
        call.reply().ok();
    }

    private void discard(Call call) {
        if (!open.containsKey(call.client())) {
            throw CommandException.err("DISCARD without MULTI");
        }
        end(call.client());
        call.reply().ok();
    }

    private void watch(Call call) {
        if (open.containsKey(call.client())) {
            throw CommandException.err("WATCH inside MULTI is not allowed");
        }
        for (int i = 1; i < call.count(); i++) {
            watches.watch(call.client(), call.peek(i));
        }
        call.reply().ok();
    }

    private void exec(Call call) {
        Client client = call.client();
        Transaction transaction = open.get(client);
        if (transaction == null) {
            throw CommandException.err("EXEC without MULTI");
        }
        try {
            watches.noticeExpiries(client);
            if (transaction.doomed) {
                throw DOOMED;
            } else if (watches.isDisturbed(client)) {
                call.reply().nilArray();
            } else {
                watches.unwatch(client);
                runAll(transaction, client, call.reply());
            }
        } finally {
            end(client);
        }
    }

    /** Every command runs, even if an earlier one fails or closes the connection. */
    private void runAll(Transaction transaction, Client client, Reply reply) {
        reply.array(transaction.commands);
        for (int i = 0; i < transaction.commands; i++) {
            transaction.next(queued.request());
            queued.prepare(client, reply, table.find(queued.request()));
            dispatcher.runNested(queued);
        }
        queued.request().clear();
    }

    private void end(Client client) {
        Transaction transaction = open.remove(client);
        if (transaction != null) {
            transaction.release();
        }
        client.setMode(Mode.TRANSACTION, false);
        watches.unwatch(client);
    }
}
