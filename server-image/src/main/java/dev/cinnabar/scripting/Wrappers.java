package dev.cinnabar.scripting;

import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;

/** The keys of the tables that stand for RESP's types in Lua, as in <code>{ok = "OK"}</code>. */
final class Wrappers {
    static final LuaString OK = LuaString.of("ok");
    static final LuaString DOUBLE = LuaString.of("double");
    static final LuaString BIG_NUMBER = LuaString.of("big_number");
    static final LuaString MAP = LuaString.of("map");
    static final LuaString SET = LuaString.of("set");
    static final LuaString VERBATIM = LuaString.of("verbatim_string");
    static final LuaString FORMAT = LuaString.of("format");
    static final LuaString STRING = LuaString.of("string");

    private Wrappers() {}

    static LuaTable wrap(Lua lua, LuaString key, Object value) {
        LuaTable table = lua.table(0, 1);
        table.put(key, value);
        return table;
    }
}
