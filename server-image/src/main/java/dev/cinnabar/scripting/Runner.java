package dev.cinnabar.scripting;

import dev.cinnabar.client.Client;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Declaration;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Handler;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.dispatch.MemoryGate;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.ScriptKilled;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one script or function for a client, from the check of its flags to its reply. */
final class Runner {
    /** The position of the first key in EVAL, FCALL and their kin. */
    private static final int FIRST_KEY = 3;

    private static final LuaString KEYS = LuaString.of("KEYS");
    private static final LuaString ARGV = LuaString.of("ARGV");
    private static final CommandException WRITES =
            CommandException.err("Can not execute a script with write flag using *_ro command.");

    private final MemoryGate memory;
    private final Budget budget;
    private final Watchdog watchdog;
    private final CommandBridge bridge;
    private final ResultEncoder encoder;

    Runner(Host host, Budget budget, Watchdog watchdog, CommandBridge bridge) {
        this.memory = host.memory();
        this.budget = budget;
        this.watchdog = watchdog;
        this.bridge = bridge;
        this.encoder = new ResultEncoder(host.dispatcher().statistics(), budget);
    }

    /** Completes the declaration of a command that runs a script. */
    static void declare(Declaration declaration, boolean readOnly, Handler handler) {
        Set<KeyUse> uses = readOnly
                ? KeySpec.uses(KeyUse.RO, KeyUse.ACCESS)
                : KeySpec.uses(KeyUse.RW, KeyUse.ACCESS, KeyUse.UPDATE);
        if (readOnly) {
            declaration.flags(Flag.READONLY);
        }
        declaration
                .flags(Flag.NOSCRIPT, Flag.STALE, Flag.SKIP_MONITOR, Flag.NO_MANDATORY_KEYS)
                .keys(new KeySpec(new KeySpec.AtIndex(FIRST_KEY - 1), new KeySpec.Counted(), uses))
                .runs(handler);
    }

    static int keyCount(Call call, CommandException notANumber) {
        long count = call.integer(FIRST_KEY - 1, notANumber);
        if (count > call.count() - FIRST_KEY) {
            throw CommandException.err("Number of keys can't be greater than number of args");
        }
        if (count < 0) {
            throw CommandException.err("Number of keys can't be negative");
        }
        return (int) count;
    }

    void run(Call call, int keyCount, Program program, Lua lua, LuaFunction code) {
        admit(call, program);
        Client client = call.client();
        Database database = client.database();
        Reply reply = call.reply();
        long mark = reply.mark();
        lua.setMemoryBudget(budget.bytes());
        watchdog.begin(call, program, lua);
        try {
            Object result = invoke(call, keyCount, program, lua, code);
            if (!encoder.encode(lua, result, reply, bridge.isResp3())) {
                call.command().statistics().countFailure();
            }
        } catch (LuaError error) {
            reply.output().rewind(mark);
            String line = error.isOutOfMemory() ? "ERR " + outOfMemory() : Errors.describe(error.value());
            encoder.error(
                    reply,
                    line + Errors.position(program, error.source(), error.line()),
                    Errors.isCounted(error.value()));
            call.command().statistics().countFailure();
        } catch (ScriptKilled killed) {
            throw CommandException.err(String.valueOf(killed.getMessage()));
        } finally {
            watchdog.end();
            client.select(database);
            lua.forgetTemporaries();
        }
    }

    private String outOfMemory() {
        return "not enough memory: 'script-memory-limit' allows " + budget.bytes() + " bytes";
    }

    private void admit(Call call, Program program) {
        boolean readOnlyCommand = call.command().has(Flag.READONLY);
        boolean full = memory.isFull() && !program.has(ScriptFlag.ALLOW_OOM);
        if (program.declaresWrites() && (readOnlyCommand || full)) {
            throw readOnlyCommand ? WRITES : CommandException.OUT_OF_MEMORY;
        }
        bridge.begin(readOnlyCommand || program.has(ScriptFlag.NO_WRITES), full);
    }

    private static @Nullable Object invoke(Call call, int keyCount, Program program, Lua lua, LuaFunction code) {
        LuaTable keys = Bytes.arguments(lua, call, FIRST_KEY, FIRST_KEY + keyCount);
        LuaTable arguments = Bytes.arguments(lua, call, FIRST_KEY + keyCount, call.count());
        if (program.isFunction()) {
            return lua.call(code, keys, arguments);
        }
        try {
            setArguments(lua.globals(), keys, arguments);
            return lua.call(code);
        } finally {
            setArguments(lua.globals(), null, null);
        }
    }

    private static void setArguments(LuaTable globals, @Nullable LuaTable keys, @Nullable LuaTable arguments) {
        globals.setReadOnly(false);
        try {
            globals.put(KEYS, keys);
            globals.put(ARGV, arguments);
        } finally {
            globals.setReadOnly(true);
        }
    }
}
