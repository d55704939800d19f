package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Closure;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import org.jspecify.annotations.Nullable;

/** The global functions that compile text and that choose a function's environment. */
final class ChunkLibrary {

    private ChunkLibrary() {}

    static void install(Lua lua, LuaTable globals) {
        lua.define(
                globals, "loadstring", call -> compile(call, call.string(1), call.string(call.get(2) == null ? 1 : 2)));
        lua.define(globals, "load", ChunkLibrary::load);
        lua.define(
                globals,
                "getfenv",
                call -> call.result(
                        subject(call, call.get(1) == null) instanceof Closure closure
                                ? closure.environment()
                                : lua.globals()));
        lua.define(globals, "setfenv", ChunkLibrary::setEnvironment);
    }

    private static int compile(Call call, LuaString text, LuaString name) {
        Lua lua = call.lua();
        try {

            return call.result(lua.load(lua.compile(text.bytes(), name.excerpt())));
        } catch (LuaError error) {
            return failure(call, lua.caught(error));
        }
    }

    private static int load(Call call) {
        LuaString name = call.get(2) == null ? LuaString.of("=(load)") : call.string(2);
        LuaFunction reader = call.function(1);
        Buffer text = call.buffer();
        while (true) {
            int count = call.callProtected(reader);
            boolean succeeded = Values.isTrue(call.pushed(count));
            Object piece = count > 1 ? call.pushed(count - 1) : null;
            call.drop(count);
            LuaString more = Values.toText(piece);
            if (!succeeded) {
                return failure(call, piece);
            }
            if (piece != null && more == null) {
                return failure(call, call.lua().string(call.lua().where(1) + "reader function must return a string"));
            }
            if (more == null || more.length() == 0) {
                return compile(call, text.finish(), name);
            }
            text.add(more);
        }
    }

    private static int failure(Call call, @Nullable Object error) {
        call.push(null).push(error);
        return 2;
    }

    private static int setEnvironment(Call call) {
        LuaTable environment = call.table(2);
        LuaFunction function = subject(call, false);
        if (call.get(1) instanceof Double level && level == 0) {
            // The globals outlive the script, so protected ones must not be swapped for others.
            if (call.lua().globals().isReadOnly()) {
                throw LuaError.of("Attempt to modify a readonly table");
            }
            call.lua().setGlobals(environment);
            return 0;
        }
        if (!(function instanceof Closure closure)) {
            throw LuaError.of("'setfenv' cannot change environment of given object");
        }
        closure.setEnvironment(environment);
        return call.result(closure);
    }

    /** The function that the first argument is, or that runs at the level which it gives. */
    private static LuaFunction subject(Call call, boolean caller) {
        if (call.get(1) instanceof LuaFunction function) {
            return function;
        }
        int level = caller ? 1 : call.integer(1);
        if (level < 0) {
            throw call.badArgument(1, "level must be non-negative");
        }
        LuaFunction function = call.lua().functionAt(level);
        if (function != null) {
            return function;
        }
        throw level >= call.lua().levels()
                ? call.badArgument(1, "invalid level")
                : LuaError.of("no function environment for tail call at level " + level);
    }
}
