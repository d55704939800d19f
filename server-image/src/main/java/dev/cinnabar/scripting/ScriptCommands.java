package dev.cinnabar.scripting;

import static dev.cinnabar.command.Flag.ALLOW_BUSY;
import static dev.cinnabar.command.Flag.NOSCRIPT;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** EVAL and its kin, and SCRIPT. */
final class ScriptCommands {
    private static final String ARGUMENTS = " numkeys [key [key ...]] [arg [arg ...]]";
    private static final CommandException NO_SCRIPT =
            new CommandException("NOSCRIPT", "No matching script. Please use EVAL.");

    private final ScriptCache cache;
    private final Runner runner;
    private final Watchdog watchdog;
    private final Sha.Hasher hasher = new Sha.Hasher();

    ScriptCommands(ScriptCache cache, Runner runner, Watchdog watchdog) {
        this.cache = cache;
        this.runner = runner;
        this.watchdog = watchdog;
    }

    void register(CommandTable table) {
        CommandTable.Section group = table.group(Group.SCRIPTING);
        Runner.declare(group.declare("EVAL script" + ARGUMENTS, -3, "Runs a Lua script."), false, this::eval);
        Runner.declare(
                group.declare("EVAL_RO script" + ARGUMENTS, -3, "Runs a Lua script that may not write."),
                true,
                this::eval);
        Runner.declare(group.declare("EVALSHA sha1" + ARGUMENTS, -3, "Runs a cached script."), false, this::evalSha);
        Runner.declare(
                group.declare("EVALSHA_RO sha1" + ARGUMENTS, -3, "Runs a cached script that may not write."),
                true,
                this::evalSha);

        CommandTable.Section script = table.container(Group.SCRIPTING, "SCRIPT", "Manages the cache of scripts.");
        script.declare("LOAD script", 3, "Compiles a script and keeps it, and returns its SHA-1.")
                .flags(NOSCRIPT, Flag.STALE)
                .tips("request_policy:all_nodes", "response_policy:all_succeeded")
                .runs(this::load);
        script.declare("EXISTS sha1 [sha1 ...]", -3, "Tells which scripts are cached.")
                .flags(NOSCRIPT)
                .tips("request_policy:all_shards", "response_policy:agg_logical_and")
                .runs(this::exists);
        script.declare("SHOW sha1", 3, "Returns the source of a cached script.")
                .flags(NOSCRIPT, Flag.STALE)
                .runs(this::show);
        script.declare("FLUSH [ASYNC|SYNC]", -2, "Empties the cache of scripts.")
                .flags(NOSCRIPT)
                .tips("request_policy:all_nodes", "response_policy:all_succeeded")
                .runs(this::flush);
        script.declare("KILL", 2, "Ends a slow script that has not written.")
                .flags(NOSCRIPT, ALLOW_BUSY)
                .tips("request_policy:all_shards", "response_policy:one_succeeded")
                .runs(call -> watchdog.kill(call, false));
        script.declare("DEBUG <YES|SYNC|NO>", 3, "Accepts only NO: there is no Lua debugger.")
                .flags(NOSCRIPT)
                .runs(ScriptCommands::debug);
    }

    /** Whether the script of an EVAL or EVALSHA has the flag {@code no-writes}. */
    boolean forswearsWrites(Call call) {
        if (call.command().name().equals("evalsha")) {
            ScriptCache.Cached cached = call.argument(1).length() == Sha.HEX_LENGTH ? find(call.argument(1)) : null;
            return cached != null && cached.program().has(ScriptFlag.NO_WRITES);
        }
        byte[] start = call.argument(1).text(Shebang.MAX_BYTES).getBytes(StandardCharsets.ISO_8859_1);
        try {
            return Shebang.opens(start)
                    && Shebang.read(start, "", "").scriptFlags().contains(ScriptFlag.NO_WRITES);
        } catch (CommandException malformed) {
            return false;
        }
    }

    private void eval(Call call) {
        int keyCount = Runner.keyCount(call, CommandException.NOT_AN_INTEGER);
        run(call, keyCount, cache.obtain(hasher.of(call.argument(1)), call.argument(1)));
    }

    private void evalSha(Call call) {
        if (call.argument(1).length() != Sha.HEX_LENGTH) {
            throw NO_SCRIPT;
        }
        int keyCount = Runner.keyCount(call, CommandException.NOT_AN_INTEGER);
        ScriptCache.Cached cached = find(call.argument(1));
        if (cached == null) {
            throw NO_SCRIPT;
        }
        run(call, keyCount, cached);
    }

    /** Each run gets its own closure, so that {@code setfenv} cannot reach the next one. */
    private void run(Call call, int keyCount, ScriptCache.Cached cached) {
        Lua lua = cache.world();
        runner.run(call, keyCount, cached.program(), lua, lua.load(cached.script()));
    }

    private ScriptCache.@Nullable Cached find(Slice digits) {
        Sha sha = Sha.parse(digits);
        return sha == null ? null : cache.find(sha);
    }

    private void load(Call call) {
        Sha sha = hasher.of(call.argument(2));
        cache.load(sha, call.argument(2));
        call.reply().bulk(sha.hex());
    }

    private void exists(Call call) {
        call.reply().array(call.count() - 2L);
        for (int i = 2; i < call.count(); i++) {
            call.reply().flag(find(call.argument(i)) != null);
        }
    }

    private void show(Call call) {
        ScriptCache.Cached cached = find(call.argument(2));
        if (cached == null) {
            throw NO_SCRIPT;
        }
        Bytes.bulk(call.reply(), cached.source());
    }

    private void flush(Call call) {
        if (call.count() > 3 || (call.count() == 3 && !call.is(2, "sync") && !call.is(2, "async"))) {
            throw CommandException.err("SCRIPT FLUSH only support SYNC|ASYNC option");
        }
        cache.flush();
        call.reply().ok();
    }

    private static void debug(Call call) {
        if (call.is(2, "yes") || call.is(2, "sync")) {
            throw CommandException.err("SCRIPT DEBUG is not supported: Cinnabar has no Lua debugger");
        }
        if (!call.is(2, "no")) {
            throw CommandException.err("Use SCRIPT DEBUG YES/SYNC/NO");
        }
        call.reply().ok();
    }
}
