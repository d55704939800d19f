package dev.cinnabar.scripting;

import dev.cinnabar.client.Client;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Flag;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.dispatch.Interlude;
import dev.cinnabar.log.Log;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.ScriptKilled;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.upkeep.Clock;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Watches the time that the running script takes. Past {@code busy-reply-threshold} it has other clients answered every
 * millisecond, mostly with BUSY, and ends the script if one of them kills it or the server is to stop.
 */
final class Watchdog implements Gate {
    private static final long CHECK_NANOS = 1_000_000;
    /** How long a script may delay a stop. */
    private static final long GRACE_NANOS = 1_000_000_000;

    private static final CommandException NOT_BUSY =
            new CommandException("NOTBUSY", "No scripts in execution right now.");
    private static final CommandException UNKILLABLE = new CommandException(
            "UNKILLABLE",
            "Sorry the script already executed write commands against the dataset. You can either wait the script "
                    + "termination or kill the server in a hard way using the SHUTDOWN NOSAVE command.");
    private static final CommandException BUSY_WITH_SCRIPT = busy("SCRIPT");
    private static final CommandException BUSY_WITH_FUNCTION = busy("FUNCTION");

    private final Interlude interlude;
    private final Clock clock;
    private final Log log;
    private long thresholdNanos;

    private @Nullable Call call;
    private @Nullable Program program;
    private @Nullable Lua lua;
    private long startNanos;
    private long checkedNanos;
    private boolean written;
    private boolean busy;
    private boolean killed;

    Watchdog(Interlude interlude, Config config, Clock clock, Log log) {
        this.interlude = interlude;
        this.clock = clock;
        this.log = log;
        config.watch(
                GeneralSettings.BUSY_REPLY_THRESHOLD,
                millis -> thresholdNanos = millis == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(millis));
    }

    void begin(Call caller, Program running, Lua world) {
        call = caller;
        program = running;
        lua = world;
        clock.stamp();
        startNanos = clock.nanos();
        checkedNanos = startNanos;
        written = false;
        killed = false;
    }

    void end() {
        if (busy) {
            busy = false;
            log.warning("The slow script " + program().name() + " has ended after " + elapsedMillis() + " ms");
        }
        call = null;
        program = null;
        lua = null;
    }

    boolean isRunning() {
        return call != null;
    }

    Client client() {
        return Objects.requireNonNull(call).client();
    }

    void noteWrite() {
        written = true;
    }

    boolean hasWritten() {
        return written;
    }

    /** The interpreter's hook. */
    void hook() {
        if (isRunning()) {
            clock.tick();
            checkIfDue();
        }
    }

    /** Goes by the clock's last reading, which every command renews. It may throw {@link ScriptKilled}. */
    void checkIfDue() {
        if (clock.nanos() - checkedNanos >= CHECK_NANOS) {
            check();
        }
    }

    /** SCRIPT KILL or FUNCTION KILL. */
    void kill(Call killer, boolean function) {
        if (!isRunning()) {
            throw NOT_BUSY;
        }
        if (written) {
            throw UNKILLABLE;
        }
        if (function != program().isFunction()) {
            throw busyError();
        }
        killed = true;
        killer.reply().ok();
    }

    /** The {@code running_script} of FUNCTION STATS. */
    void describeFunction(Reply reply) {
        if (call == null) {
            reply.nil();
            return;
        }
        if (!program().isFunction()) {
            throw BUSY_WITH_SCRIPT;
        }
        reply.map(3);
        reply.bulk("name");
        reply.bulk(program().name());
        reply.bulk("command");
        reply.array(call.count());
        for (int i = 0; i < call.count(); i++) {
            reply.bulk(call.argument(i));
        }
        reply.bulk("duration_ms");
        reply.integer(elapsedMillis());
    }

    @Override
    public boolean admit(Call other) {
        if (busy && (!other.command().has(Flag.ALLOW_BUSY) || isSavingShutdown(other))) {
            throw busyError();
        }
        return true;
    }

    private void check() {
        long elapsedNanos = clock.nanos() - startNanos;
        if (elapsedNanos >= thresholdNanos) {
            if (!busy) {
                busy = true;
                log.warning("The script " + program().name() + " is still running after " + elapsedMillis()
                        + " ms; other clients get BUSY");
            }
            interlude.serveOthers();
        }
        checkedNanos = clock.tick();
        if (interlude.isStopRequested() && (busy || elapsedNanos >= GRACE_NANOS)) {
            interlude.dismissClients();
            throw ending("Script killed because the server is stopping");
        }
        if (killed) {
            throw ending("Script killed by user with SCRIPT KILL...");
        }
    }

    private ScriptKilled ending(String reason) {
        Lua world = Objects.requireNonNull(lua);
        return new ScriptKilled(reason + Errors.position(program(), world.currentSource(), world.currentLine()));
    }

    /** Half a script's work must not be saved. */
    private static boolean isSavingShutdown(Call other) {
        boolean saving = other.command().name().equals("shutdown");
        for (int i = 1; saving && i < other.count(); i++) {
            saving = !other.is(i, "nosave") && !other.is(i, "abort");
        }
        return saving;
    }

    private Program program() {
        return Objects.requireNonNull(program);
    }

    private long elapsedMillis() {
        return TimeUnit.NANOSECONDS.toMillis(clock.nanos() - startNanos);
    }

    private CommandException busyError() {
        return program().isFunction() ? BUSY_WITH_FUNCTION : BUSY_WITH_SCRIPT;
    }

    private static CommandException busy(String container) {
        return new CommandException(
                "BUSY", "Redis is busy running a script. You can only call " + container + " KILL or SHUTDOWN NOSAVE.");
    }
}
