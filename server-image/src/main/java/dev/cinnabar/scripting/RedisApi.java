package dev.cinnabar.scripting;

import dev.cinnabar.info.Version;
import dev.cinnabar.log.Log;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import dev.cinnabar.lua.library.Libraries;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes Lua worlds, with the libraries and the {@code redis} table. */
final class RedisApi {
    /** The globals that hold the table. */
    static final List<String> NAMES = List.of("redis", "server");

    private static final List<String> LOG_LEVELS = List.of("LOG_DEBUG", "LOG_VERBOSE", "LOG_NOTICE", "LOG_WARNING");
    private static final Map<String, Integer> REPLICATION_TARGETS =
            Map.of("REPL_NONE", 0, "REPL_AOF", 1, "REPL_SLAVE", 2, "REPL_REPLICA", 2, "REPL_ALL", 3);
    private static final int MAX_LOG_BYTES = 1024;
    private static final String BAD_ARGUMENTS = "ERR wrong number or type of arguments";

    private final CommandBridge bridge;
    private final Watchdog watchdog;
    private final Budget budget;
    private final Log log;
    private final Sha.Hasher hasher = new Sha.Hasher();

    RedisApi(CommandBridge bridge, Watchdog watchdog, Budget budget, Log log) {
        this.bridge = bridge;
        this.watchdog = watchdog;
        this.budget = budget;
        this.log = log;
    }

    Lua worldForScripts() {
        return world(true);
    }

    Lua worldForFunctions() {
        return world(false);
    }

    /** The hook that every world runs with, unless it is loading a library. */
    Runnable hook() {
        return watchdog::hook;
    }

    /** The part of the table that a library has while it loads, too. */
    LuaTable basics(Lua lua) {
        LuaTable redis = lua.table();
        lua.define(redis, "log", this::log);
        for (int level = 0; level < LOG_LEVELS.size(); level++) {
            redis.put(lua.name(LOG_LEVELS.get(level)), Values.number(level));
        }
        redis.put(lua.name("REDIS_VERSION"), lua.string(Version.REDIS));
        redis.put(
                lua.name("REDIS_VERSION_NUM"),
                Values.number(Stream.of(Version.REDIS.split("\\.", -1))
                        .mapToInt(Integer::parseInt)
                        .reduce(0, (number, part) -> number << 8 | part)));
        redis.put(lua.name("SERVER_NAME"), lua.string("cinnabar"));
        return redis;
    }

    private Lua world(boolean forScripts) {
        Lua lua = new Lua(budget.bytes());
        Libraries.install(lua);
        LuaTable redis = basics(lua);
        lua.define(redis, "call", call -> bridge.call(call, true));
        lua.define(redis, "pcall", call -> bridge.call(call, false));
        lua.define(redis, "acl_check_cmd", bridge::checkPermission);
        lua.define(redis, "error_reply", RedisApi::errorReply);
        lua.define(redis, "status_reply", RedisApi::statusReply);
        lua.define(redis, "sha1hex", this::sha1hex);
        lua.define(redis, "setresp", this::setResp);
        lua.define(redis, "set_repl", RedisApi::setReplication);
        REPLICATION_TARGETS.keySet().stream()
                .sorted()
                .forEach(name -> redis.put(lua.name(name), Values.number(REPLICATION_TARGETS.getOrDefault(name, 0))));
        if (forScripts) {
            lua.define(redis, "replicate_commands", call -> call.result(true));
            // These two act only in a debugging session.
            lua.define(redis, "breakpoint", call -> call.result(false));
            lua.define(redis, "debug", _ -> 0);
        }
        NAMES.forEach(name -> lua.globals().put(lua.name(name), redis));
        lua.protectGlobals();
        lua.setHook(hook());
        return lua;
    }

    private static int errorReply(Call call) {
        if (call.count() != 1 || !(call.get(1) instanceof LuaString text)) {
            return call.result(Errors.table(call.lua(), BAD_ARGUMENTS));
        }
        String line = Errors.line(text);
        line = line.startsWith("-") ? line.substring(1) : line;
        int end = line.length();
        while (end > 0 && (line.charAt(end - 1) == '\r' || line.charAt(end - 1) == '\n')) {
            end--;
        }
        return call.result(Errors.table(call.lua(), (line.contains(" ") ? "" : "ERR ") + line.substring(0, end)));
    }

    private static int statusReply(Call call) {
        return call.result(
                call.count() == 1 && call.get(1) instanceof LuaString text
                        ? Wrappers.wrap(call.lua(), Wrappers.OK, text)
                        : Errors.table(call.lua(), BAD_ARGUMENTS));
    }

    private int sha1hex(Call call) {
        if (call.count() != 1) {
            throw Errors.raise(call.lua(), "wrong number of arguments");
        }
        LuaString text = Values.toText(call.get(1));
        byte[] bytes = text == null ? new byte[0] : text.bytes();
        call.lua().work(bytes.length >> 3);
        return call.result(call.lua().string(hasher.of(ByteBuffer.wrap(bytes)).hex()));
    }

    private int setResp(Call call) {
        if (call.count() != 1) {
            throw Errors.raise(call.lua(), "redis.setresp() requires one argument.");
        }
        int version = integerOrZero(call);
        if (version != 2 && version != 3) {
            throw Errors.raise(call.lua(), "RESP version must be 2 or 3.");
        }
        bridge.setResp3(version == 3);
        return 0;
    }

    /** There is neither a log nor a replica to withhold a write from, so the choice is only checked. */
    private static int setReplication(Call call) {
        if (call.count() != 1) {
            throw Errors.raise(call.lua(), "redis.set_repl() requires one argument.");
        }
        if (!REPLICATION_TARGETS.containsValue(integerOrZero(call))) {
            throw Errors.raise(
                    call.lua(), "Invalid replication flags. Use REPL_AOF, REPL_REPLICA, REPL_ALL or REPL_NONE.");
        }
        return 0;
    }

    private static int integerOrZero(Call call) {
        Double number = call.lua().toNumber(call.get(1));
        return number == null ? 0 : number.intValue();
    }

    private int log(Call call) {
        if (call.count() < 2) {
            throw Errors.raise(call.lua(), "redis.log() requires two arguments or more.");
        }
        if (call.lua().toNumber(call.get(1)) == null) {
            throw Errors.raise(call.lua(), "First argument must be a number (log level).");
        }
        StringBuilder message = new StringBuilder();
        for (int n = 2; n <= call.count() && message.length() < MAX_LOG_BYTES; n++) {
            LuaString text = Values.toText(call.get(n));
            if (text != null) {
                message.append(n == 2 ? "" : " ").append(text.excerpt());
            }
        }
        String line = message.substring(0, Math.min(message.length(), MAX_LOG_BYTES));
        switch (call.integer(1)) {
            case 0 -> log.debug(line);
            case 1 -> log.verbose(line);
            case 2 -> log.notice(line);
            case 3 -> log.warning(line);
            default -> throw Errors.raise(call.lua(), "Invalid debug level.");
        }
        call.lua().work(line.length());
        return 0;
    }
}
