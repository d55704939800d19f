package dev.cinnabar.scripting;

import dev.cinnabar.command.Call;
import dev.cinnabar.config.Config;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.info.Fields;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.log.Log;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.upkeep.Clock;
import org.jspecify.annotations.Nullable;

/** Joins the parts of scripting, and reports on them. */
public final class Scripting implements AutoCloseable {
    private final Budget budget;
    private final Watchdog watchdog;
    private final CommandBridge bridge;
    private final ScriptCache scripts;
    private final FunctionStore functions;
    private final ScriptCommands scriptCommands;

    /** Declares the commands. */
    public Scripting(Host host, Config config, Clock clock, Log log) {
        budget = new Budget(config, Runtime.getRuntime().maxMemory());
        watchdog = new Watchdog(host.interlude(), config, clock, log);
        bridge = new CommandBridge(host, budget, watchdog);
        RedisApi api = new RedisApi(bridge, watchdog, budget, log);
        scripts = new ScriptCache(api, budget);
        functions = new FunctionStore(api, budget, clock);
        Runner runner = new Runner(host, budget, watchdog, bridge);
        scriptCommands = new ScriptCommands(scripts, runner, watchdog);
        scriptCommands.register(host.table());
        new FunctionCommands(functions, runner, watchdog).register(host.table());
        host.dispatcher().addGate(Gate.Stage.BUSY, watchdog);
    }

    public void report(Info info) {
        info.add(InfoSection.MEMORY, this::describeMemory);
        info.add(InfoSection.STATS, fields -> fields.add("evicted_scripts", scripts.evictions()));
        info.onReset(scripts::resetStatistics);
    }

    /** Whether a call runs a script or function that has not promised to write nothing. */
    public boolean mayWrite(Call call) {
        return switch (call.command().name()) {
            case "eval", "evalsha" -> !scriptCommands.forswearsWrites(call);
            case "fcall" -> {
                Library.Function function = functions.find(call.argument(1));
                yield function == null || !function.program().has(ScriptFlag.NO_WRITES);
            }
            default -> false;
        };
    }

    /** DEBUG SET-DISABLE-DENY-SCRIPTS. */
    public void disableDenial(Call call) {
        bridge.allowNoScript(call.integer(2) != 0);
        call.reply().ok();
    }

    @Override
    public void close() {
        bridge.close();
    }

    private void describeMemory(Fields fields) {
        long evalBytes = liveBytes(scripts.worldIfMade());
        long functionBytes = liveBytes(functions.worldIfMade());
        long libraryBytes = functions.libraries().stream()
                .mapToLong(library -> library.code().length())
                .sum();
        fields.addBytes("used_memory_lua", evalBytes);
        fields.add("used_memory_vm_eval", evalBytes);
        fields.add("used_memory_scripts_eval", scripts.bytes());
        fields.add("number_of_cached_scripts", scripts.size());
        fields.add("number_of_functions", functions.functionCount());
        fields.add("number_of_libraries", functions.libraries().size());
        fields.add("used_memory_vm_functions", functionBytes);
        fields.addBytes("used_memory_vm_total", evalBytes + functionBytes);
        fields.add("used_memory_functions", libraryBytes);
        fields.addBytes("used_memory_scripts", scripts.bytes() + libraryBytes);
        fields.add("script_memory_limit", budget.bytes());
    }

    /** While a script runs, the figure includes its garbage: a count must not disturb it. */
    private long liveBytes(@Nullable Lua world) {
        if (world == null) {
            return 0;
        }
        if (!watchdog.isRunning()) {
            world.collectGarbage();
        }
        return world.usedBytes();
    }
}
