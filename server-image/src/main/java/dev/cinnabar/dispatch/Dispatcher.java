package dev.cinnabar.dispatch;

import dev.cinnabar.client.Client;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.log.Log;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.Glob;
import dev.cinnabar.upkeep.Clock;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one request: finds what is wrong with it, or runs its command and accounts for it. */
public final class Dispatcher {
    public static final CommandException NO_ROOM =
            new CommandException("OOM", "the command needs more memory than 'maxmemory-resident' leaves.");
    private static final CommandException INTERNAL = CommandException.err("internal error; the server's log has more");
    private static final int FOOTPRINT_SAMPLES = 16;
    /** A large block takes whole pages. */
    private static final long ROUNDING_BYTES = 64 * 1024;

    private final CommandTable table;
    private final Keyspace keyspace;
    private final MemoryGate memory;
    private final Clock clock;
    private final Log log;
    private final DispatchStatistics statistics = new DispatchStatistics();
    private final Map<Gate.Stage, Gate> gatesByStage = new EnumMap<>(Gate.Stage.class);
    private Gate[] gates = {};
    private CommandObserver[] observers = {};
    private @Nullable Client runningClient;
    private CommandObserver slowObserver = new CommandObserver() {};
    private long slowNanos = Long.MAX_VALUE;
    private boolean tracksLatency;
    private long internalErrors;
    private boolean inInterlude;

    public Dispatcher(CommandTable table, Keyspace keyspace, MemoryGate memory, Clock clock, Log log) {
        this.table = table;
        this.keyspace = keyspace;
        this.memory = memory;
        this.clock = clock;
        this.log = log;
        addGate(Gate.Stage.MEMORY, memory);
    }

    public void addGate(Gate.Stage stage, Gate gate) {
        if (gatesByStage.putIfAbsent(stage, gate) != null) {
            throw new IllegalStateException(stage + " has a gate already");
        }
        gates = gatesByStage.values().toArray(Gate[]::new);
    }

    public void addObserver(CommandObserver observer) {
        observers = Stream.concat(Arrays.stream(observers), Stream.of(observer)).toArray(CommandObserver[]::new);
    }

    public void removeObserver(CommandObserver observer) {
        observers = Arrays.stream(observers).filter(other -> other != observer).toArray(CommandObserver[]::new);
    }

    /** Sets the one observer that hears only of commands that took at least so long. */
    public void setSlowObserver(CommandObserver observer, long thresholdNanos) {
        slowObserver = observer;
        slowNanos = thresholdNanos;
    }

    /** Sets whether each command's durations go into its histogram. */
    public void setTracksLatency(boolean tracksLatency) {
        this.tracksLatency = tracksLatency;
    }

    public DispatchStatistics statistics() {
        return statistics;
    }

    /** The client whose command is running, if any. */
    public @Nullable Client runningClient() {
        return runningClient;
    }

    /** How many commands have met a bug in the server. */
    public long internalErrors() {
        return internalErrors;
    }

    /** Runs a request that a client has sent. The clock must have been read just before. */
    public void dispatch(Call call) {
        if (!inInterlude) {
            keyspace.setNow(clock.unixMillis());
        }
        if (admit(call)) {
            call.client().beginCommand();
            run(call);
            call.client().endCommand();
        }
        if (!inInterlude) {
            for (CommandObserver observer : observers) {
                observer.afterCommand();
            }
        }
    }

    /**
     * Runs a known command with the right arity inside another, which must hold no {@link Key}. Time stands still and
     * nothing is evicted. The gates may refuse it; that error, or the command's own, becomes its reply.
     */
    public void runNested(Call call) {
        try {
            for (int i = 0; i < gates.length && call.client().isInAnyMode(); i++) {
                gates[i].recheck(call);
            }
        } catch (CommandException refusal) {
            call.command().statistics().countRejection();
            replyError(call.reply(), refusal);
            return;
        }
        run(call);
    }

    /** Runs a command again that had blocked. */
    public void resume(Call call) {
        call.setBlocked(false);
        call.client().beginCommand();
        runNested(call);
        call.client().endCommand();
    }

    /** Accounts for a blocked command that ends without running again, and replies with its error if it has one. */
    public void finish(Call call, @Nullable CommandException error) {
        if (error != null) {
            fail(call, call.reply().mark(), error);
        }
        account(call, 0);
    }

    void setInInterlude(boolean inInterlude) {
        this.inInterlude = inInterlude;
    }

    void replyError(Reply reply, CommandException error) {
        statistics.countError(error.code());
        reply.error(error);
    }

    private boolean admit(Call call) {
        if (!call.isKnown()) {
            refuseUnknown(call);
            return false;
        }
        Command command = call.command();
        call.client().setLastCommand(command.name());
        try {
            if (!command.accepts(call.count())) {
                throw call.wrongArity();
            }
            boolean gated = inInterlude
                    || call.client().isInAnyMode()
                    || memory.isEngaged(call.request().spanBytes());
            return !gated || passesGates(call);
        } catch (CommandException refusal) {
            command.statistics().countRejection();
            refuse(call, refusal);
            return false;
        }
    }

    private boolean passesGates(Call call) {
        for (Gate gate : gates) {
            if (!gate.admit(call)) {
                return false;
            }
        }
        return true;
    }

    /** A web page can make a browser post to the server, with commands in the body. The connection ends before those. */
    private void refuseUnknown(Call call) {
        if (call.is(0, "post") || call.is(0, "host:")) {
            log.verbose("Closing a client that speaks HTTP: "
                    + call.client().link().peer().remoteAddress());
            call.client().close();
        } else {
            call.client().setLastCommand("NULL");
            refuse(call, table.unknown(call.request()));
        }
    }

    private void refuse(Call call, CommandException refusal) {
        CommandException error = refusal;
        for (Gate gate : gates) {
            error = gate.refused(call, error);
        }
        replyError(call.reply(), error);
    }

    private void run(Call call) {
        long startNanos = clock.nanos();
        Output output = call.reply().output();
        long mark = output.mark();
        long changesBefore = keyspace.changes();
        long missingBytes = attempt(call, mark);
        if (missingBytes > 0 || output.droppedBytes() > 0) {
            retryWithRoom(call, mark, missingBytes, keyspace.changes() == changesBefore);
        }
        long durationNanos = clock.tick() - startNanos;
        if (!call.isBlocked()) {
            account(call, durationNanos);
        }
    }

    private void account(Call call, long durationNanos) {
        statistics.commands++;
        call.command().statistics().ran(durationNanos);
        if (tracksLatency) {
            call.command().statistics().track(durationNanos);
        }
        if (durationNanos >= slowNanos) {
            slowObserver.ran(call, durationNanos);
        }
        for (CommandObserver observer : observers) {
            observer.ran(call, durationNanos);
        }
    }

    /** Returns the size of the block for which there was no room, or 0 if the command has replied. */
    private long attempt(Call call, long mark) {
        Client outer = runningClient;
        runningClient = call.client();
        try {
            call.command().handler().run(call);
        } catch (CommandException error) {
            fail(call, mark, error);
        } catch (Glob.TooCostlyException abandoned) {
            fail(call, mark, CommandException.err("pattern is too costly to match"));
        } catch (NoRoomException noRoom) {
            keyspace.endCommand();
            return noRoom.bytes();
        } catch (RuntimeException bug) {
            reportBug(call, bug);
            fail(call, mark, INTERNAL);
        } finally {
            runningClient = outer;
        }
        if (!keyspace.endCommand()) {
            reportBug(call, new IllegalStateException("a change was not committed"));
        }
        return 0;
    }

    /**
     * Nothing can be evicted inside a command, which holds addresses. So a data command that lacked room for a large
     * block or for its reply, and has changed nothing, runs once more after room has been made.
     */
    private void retryWithRoom(Call call, long mark, long missingBytes, boolean unchanged) {
        Output output = call.reply().output();
        Command command = call.command();
        boolean repeatable = unchanged && (command.has(Flag.READONLY) || command.has(Flag.WRITE));
        if (missingBytes == 0 && (!repeatable || output.isOverLimit())) {
            return;
        }
        // An output that moves as it grows takes along what it has sent but not yet discarded.
        long wanted = missingBytes + output.mark() + ROUNDING_BYTES;
        output.rewind(mark);
        long changesBefore = keyspace.changes();
        boolean ran = repeatable
                && !call.origin().isNested()
                && memory.couldFit(wanted + keyBytes(call), call.client())
                && memory.makeRoom(wanted, call.client())
                && attempt(call, mark) == 0;
        if (!ran || (output.droppedBytes() > 0 && keyspace.changes() == changesBefore)) {
            fail(call, mark, NO_ROOM);
        }
    }

    /** What the command's own keys take. Room that can only be made by evicting those is of no use to it. */
    private long keyBytes(Call call) {
        long[] bytes = {0};
        call.command().visitKeys(call.request(), (position, _) -> {
            Key key = call.peek(position);
            bytes[0] += key.exists() ? key.footprint(FOOTPRINT_SAMPLES) : 0;
            keyspace.endCommand();
        });
        return bytes[0];
    }

    private void fail(Call call, long mark, CommandException error) {
        call.command().statistics().countFailure();
        call.reply().output().rewind(mark);
        replyError(call.reply(), error);
    }

    private void reportBug(Call call, RuntimeException bug) {
        internalErrors++;
        log.warning("Internal error in " + call.command().name(), bug);
    }
}
