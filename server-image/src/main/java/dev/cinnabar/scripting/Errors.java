package dev.cinnabar.scripting;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import org.jspecify.annotations.Nullable;

/** Errors as scripts see them: tables with the text in {@code err}. */
final class Errors {
    static final LuaString ERR = LuaString.of("err");

    /** Marks an error that a command has already added to the statistics. The name is Redis's, and scripts can see it. */
    private static final LuaString COUNTED = LuaString.of("ignore_error_stats_update");

    private static final int MAX_LINE_BYTES = 64 * 1024;

    private Errors() {}

    /** The table for a line that starts with its code. */
    static LuaTable table(Lua lua, String line) {
        LuaTable error = lua.table(0, 2);
        error.put(ERR, lua.string(line));
        return error;
    }

    static LuaTable counted(Lua lua, String line) {
        LuaTable error = table(lua, line);
        error.put(COUNTED, true);
        return error;
    }

    /** What a function of the {@code redis} table throws. */
    static LuaError raise(Lua lua, String message) {
        return new LuaError(table(lua, "ERR " + message));
    }

    static boolean isCounted(@Nullable Object error) {
        return error instanceof LuaTable table && Values.isTrue(table.get(COUNTED));
    }

    /** The line, with its code, for any value that a script has raised. */
    static String describe(@Nullable Object error) {
        if (error instanceof LuaTable table) {
            LuaString text = Values.toText(table.get(ERR));
            return text == null ? "ERR unknown error" : line(text);
        }
        return "ERR " + line(Values.describe(error));
    }

    /** The reason why code could not be compiled or loaded. */
    static String whileLoading(LuaError error) {
        return error.isOutOfMemory()
                ? "not enough memory under 'script-memory-limit'"
                : line(Values.describe(error.value()));
    }

    /** Text for a reply of one line: up to its first zero byte, as in Redis, and up to a bound. */
    static String line(LuaString text) {
        byte[] bytes = text.bytes();
        int length = 0;
        while (length < Math.min(bytes.length, MAX_LINE_BYTES) && bytes[length] != 0) {
            length++;
        }
        return new String(bytes, 0, length, ISO_8859_1);
    }

    /** What tells the client where a script has failed. */
    static String position(Program program, @Nullable String source, int line) {
        return source == null ? "" : " script: " + program.name() + ", on " + source + ":" + line + ".";
    }
}
