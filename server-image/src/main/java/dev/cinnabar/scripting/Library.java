package dev.cinnabar.scripting;

import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A library that has been run, and the functions that it registered.
 *
 * @param functions by their names in lower case
 * @param values holds all of the library that lives in Lua, so that the budget can count it
 */
record Library(String name, LuaString code, Map<String, Function> functions, LuaTable values) {
    static final int MAX_NAME_LENGTH = 1024;

    record Function(Program program, @Nullable LuaString description, LuaFunction callback) {}

    static String key(String functionName) {
        return functionName.toLowerCase(Locale.ROOT);
    }
}
