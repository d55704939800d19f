package dev.cinnabar.scripting;

import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Origin;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.MemoryGate;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.Values;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.DoubleText;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs a script's commands as its client, and keeps what the running script has done and may do. */
final class CommandBridge implements AutoCloseable {
    private static final int KEPT_REPLY_BYTES = 4096;
    private static final int SMALL_REQUEST_BYTES = 32 * 1024;
    private static final int NUMBER_BYTES = 24;
    /** They change no key, but replicas hear of them, so Redis counts them as writes in a read-only script. */
    private static final Set<String> REPLICATED = Set.of("publish", "spublish", "pfcount");

    private static final CommandException NO_ARGUMENT =
            CommandException.err("Please specify at least one argument for this redis lib call");
    private static final CommandException BAD_ARGUMENT =
            CommandException.err("Lua redis lib command arguments must be strings or integers");
    private static final CommandException TOO_LARGE =
            CommandException.err("the command's arguments are too large for 'script-memory-limit'");
    private static final CommandException REPLY_TOO_LARGE =
            CommandException.err("the command's reply is too large for 'script-memory-limit'");
    private static final CommandException UNKNOWN = CommandException.err("Unknown Redis command called from script");
    private static final CommandException WRONG_ARITY =
            CommandException.err("Wrong number of args calling Redis command from script");
    private static final CommandException NOT_ALLOWED =
            CommandException.err("This Redis command is not allowed from script");
    private static final CommandException READ_ONLY =
            CommandException.err("Write commands are not allowed from read-only scripts.");

    private final CommandTable table;
    private final Dispatcher dispatcher;
    private final MemoryGate memory;
    private final Allocator allocator;
    private final Budget budget;
    private final Watchdog watchdog;
    private final Predicate<dev.cinnabar.command.Call> permitted;
    private final Request request;
    private final Reply scratch;
    private final dev.cinnabar.command.Call nested;
    private final ReplyDecoder decoder = new ReplyDecoder();
    private final DoubleText doubleText = new DoubleText();

    private boolean readOnly;
    private boolean startedFull;
    private boolean allowsNoScript;

    CommandBridge(Host host, Budget budget, Watchdog watchdog) {
        this.table = host.table();
        this.dispatcher = host.dispatcher();
        this.memory = host.memory();
        this.permitted = host.permitted();
        this.allocator = host.keyspace().allocator();
        this.budget = budget;
        this.watchdog = watchdog;
        request = new Request(allocator);
        scratch = new Reply(new Output(allocator));
        nested = new dev.cinnabar.command.Call(host.keyspace(), request, Origin.SCRIPT);
    }

    /** For tests: lets scripts run the commands that are closed to them, but for those of scripts and transactions. */
    void allowNoScript(boolean allowed) {
        allowsNoScript = allowed;
    }

    /** Readies this for a script. If memory is {@code full}, its first write must not be one that adds data. */
    void begin(boolean mustNotWrite, boolean full) {
        readOnly = mustNotWrite;
        startedFull = full;
        scratch.setResp3(false);
        scratch.output().setLimit(budget.bytes());
    }

    boolean isResp3() {
        return scratch.isResp3();
    }

    void setResp3(boolean resp3) {
        scratch.setResp3(resp3);
    }

    /** {@code redis.call}, or with {@code raising} false {@code redis.pcall}. */
    int call(Call call, boolean raising) {
        watchdog.checkIfDue();
        Output output = scratch.output();
        Object result;
        boolean failed = true;
        try {
            prepare(call);
            admit();
            dispatcher.runNested(nested);
            if (output.droppedBytes() > 0) {
                throw output.isOverLimit() ? REPLY_TOO_LARGE : Dispatcher.NO_ROOM;
            }
            failed = Memory.getByte(output.pendingAddress()) == '-';
            result = decoder.decode(call.lua(), output.pendingAddress());
        } catch (CommandException refusal) {
            dispatcher.statistics().countError(refusal.code());
            result = Errors.counted(call.lua(), refusal.getMessage());
        } finally {
            request.clear();
            if (output.capacity() > KEPT_REPLY_BYTES) {
                output.release();
            }
            output.rewind(0);
        }
        if (failed && raising) {
            throw new LuaError(result);
        }
        return call.result(result);
    }

    /** {@code redis.acl_check_cmd}. */
    int checkPermission(Call call) {
        try {
            prepare(call);
            if (!nested.isKnown()) {
                throw CommandException.err("Invalid command passed to redis.acl_check_cmd()");
            }
            if (!nested.command().accepts(request.count())) {
                throw CommandException.err("Wrong number of args for redis.acl_check_cmd()");
            }
            return call.result(permitted.test(nested));
        } catch (CommandException refusal) {
            throw new LuaError(Errors.table(call.lua(), refusal.getMessage()));
        } finally {
            request.clear();
        }
    }

    @Override
    public void close() {
        request.close();
        scratch.output().release();
    }

    private void prepare(Call call) {
        if (call.count() == 0) {
            throw NO_ARGUMENT;
        }
        checkSize(call);
        for (int n = 1; n <= call.count(); n++) {
            if (call.get(n) instanceof LuaString text) {
                add(text);
            } else if (call.get(n) instanceof Double number) {
                add(number);
            } else {
                throw BAD_ARGUMENT;
            }
        }
        nested.prepare(watchdog.client(), scratch, table.find(request));
    }

    private void checkSize(Call call) {
        long bytes = 0;
        for (int n = 1; n <= call.count(); n++) {
            bytes += call.get(n) instanceof LuaString text ? text.length() : NUMBER_BYTES;
        }
        if (bytes > budget.transferBytes()) {
            throw TOO_LARGE;
        }
        if (bytes > SMALL_REQUEST_BYTES && !allocator.canGrow(0, bytes)) {
            throw Dispatcher.NO_ROOM;
        }
    }

    private void add(LuaString text) {
        Memory.copy(text.bytes(), 0, request.add(text.length()), text.length());
    }

    private void add(double number) {
        long whole = (long) number;
        if ((double) whole == number && Math.abs(number) <= 0x1p62) {
            int length = Decimal.length(whole);
            Decimal.write(whole, request.add(length), length);
        } else if (Double.isFinite(number)) {
            doubleText.format(number);
            doubleText.copyTo(request.add(doubleText.length()));
        } else {
            add(Values.describe(number));
        }
    }

    private void admit() {
        if (!nested.isKnown()) {
            throw UNKNOWN;
        }
        Command command = nested.command();
        CommandException refusal = refusal(command);
        if (refusal != null) {
            command.statistics().countRejection();
            throw refusal;
        }
        if (command.has(Flag.WRITE)) {
            watchdog.noteWrite();
        }
    }

    private @Nullable CommandException refusal(Command command) {
        if (!command.accepts(request.count())) {
            return WRONG_ARITY;
        }
        if (command.has(Flag.NOSCRIPT)
                && (!allowsNoScript || command.group() == Group.SCRIPTING || command.group() == Group.TRANSACTIONS)) {
            return NOT_ALLOWED;
        }
        if (readOnly && (command.has(Flag.WRITE) || REPLICATED.contains(command.name()))) {
            return READ_ONLY;
        }
        if (!command.has(Flag.DENYOOM)) {
            return null;
        }
        // A script that has written may pass maxmemory, so as not to stop halfway. Nothing may pass the ceiling.
        if (startedFull && !watchdog.hasWritten()) {
            return CommandException.OUT_OF_MEMORY;
        }
        return memory.isAtCeiling() ? Dispatcher.NO_ROOM : null;
    }
}
