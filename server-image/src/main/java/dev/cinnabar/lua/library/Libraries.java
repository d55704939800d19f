package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaTable;

/** Installs the libraries. */
public final class Libraries {
    private Libraries() {}

    /** Adds the base functions, string, table, math, coroutine, os, cjson, cmsgpack, struct and bit to the globals. */
    public static void install(Lua lua) {
        BaseLibrary.install(lua, lua.globals());
        ChunkLibrary.install(lua, lua.globals());
        StringLibrary.install(lua, module(lua, "string"));
        TableLibrary.install(lua, module(lua, "table"));
        MathLibrary.install(lua, module(lua, "math"));
        CoroutineLibrary.install(lua, module(lua, "coroutine"));
        JsonLibrary.install(lua, module(lua, "cjson"), lua.userdata(null));
        MessagePackLibrary.install(lua, module(lua, "cmsgpack"));
        StructLibrary.install(lua, module(lua, "struct"));
        BitLibrary.install(lua, module(lua, "bit"));
        // Elapsed time stands in for processor time: a script never waits, and java.management need not be loaded.
        long startNanos = System.nanoTime();
        lua.define(
                module(lua, "os"),
                "clock",
                call -> call.result(Math.floor((System.nanoTime() - startNanos) / 1e3) / 1e6));
    }

    private static LuaTable module(Lua lua, String name) {
        LuaTable module = lua.table();
        lua.globals().put(lua.name(name), module);
        return module;
    }
}
