package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Closure;
import dev.cinnabar.lua.Coroutine;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import java.util.Locale;

/** The {@code coroutine} library. */
final class CoroutineLibrary {
    private CoroutineLibrary() {}

    static void install(Lua lua, LuaTable module) {
        lua.define(module, "create", call -> call.result(create(call)));
        lua.define(module, "resume", CoroutineLibrary::resume);
        lua.define(module, "yield", Coroutine::suspend);
        lua.define(module, "running", call -> call.result(lua.runningCoroutine()));
        lua.define(module, "status", call -> call.result(lua.string(status(coroutine(call)))));
        lua.define(module, "wrap", call -> {
            Coroutine coroutine = create(call);
            return call.result(lua.function(inner -> resumeWrapped(inner, coroutine), 0, coroutine));
        });
    }

    private static Coroutine create(Call call) {
        if (call.get(1) instanceof Closure body) {
            return call.lua().coroutine(body);
        }
        throw call.badArgument(1, "Lua function expected");
    }

    private static Coroutine coroutine(Call call) {
        if (call.get(1) instanceof Coroutine coroutine) {
            return coroutine;
        }
        throw call.badArgument(1, "coroutine expected");
    }

    private static String status(Coroutine coroutine) {
        return coroutine.status().name().toLowerCase(Locale.ROOT);
    }

    private static int resume(Call call) {
        Coroutine coroutine = coroutine(call);
        try {
            return 1 + run(call.push(true), coroutine, 2);
        } catch (LuaError error) {
            call.push(false).push(call.lua().caught(error));
            return 2;
        }
    }

    private static int resumeWrapped(Call call, Coroutine coroutine) {
        try {
            return run(call, coroutine, 1);
        } catch (LuaError error) {
            Object value = call.lua().caught(error);
            LuaString text = Values.toText(value);
            throw text == null ? new LuaError(value) : call.push(text).error(1, text);
        }
    }

    private static int run(Call call, Coroutine coroutine, int firstArgument) {
        if (coroutine.status() != Coroutine.Status.SUSPENDED) {
            throw new LuaError(LuaString.of("cannot resume " + status(coroutine) + " coroutine"));
        }
        return coroutine.resume(call, firstArgument);
    }
}
