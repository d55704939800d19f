package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;

/** The {@code string} library. */
final class StringLibrary {
    private StringLibrary() {}

    static void install(Lua lua, LuaTable module) {
        lua.define(
                module, "len", call -> call.result(Values.number(call.string(1).length())));
        lua.define(module, "sub", StringLibrary::sub);
        lua.define(module, "byte", StringLibrary::codes);
        lua.define(module, "char", StringLibrary::fromCodes);
        lua.define(module, "rep", StringLibrary::repeat);
        lua.define(module, "reverse", StringLibrary::reverse);
        lua.define(module, "lower", call -> shiftLetters(call, 'A', 'a'));
        lua.define(module, "upper", call -> shiftLetters(call, 'a', 'A'));
        lua.define(module, "format", StringFormat::format);
        lua.define(module, "find", call -> Searches.find(call, true));
        lua.define(module, "match", call -> Searches.find(call, false));
        lua.define(module, "gsub", Searches::replace);
        lua.define(module, "gmatch", Searches::iterate);
        module.put(lua.name("gfind"), module.get(lua.name("gmatch")));
        lua.define(module, "dump", call -> {
            call.function(1);
            throw LuaError.of("unable to dump given function");
        });
        lua.stringMetatable().put(lua.name("__index"), module);
    }

    /** Turns a position that may count from the end into one that counts from the start, and is at least 0. */
    static int position(int relative, int length) {
        return relative >= 0 ? relative : Math.max(0, length + relative + 1);
    }

    private static int sub(Call call) {
        byte[] text = call.string(1).bytes();
        int from = Math.max(1, position(call.integer(2), text.length)) - 1;
        int to = Math.min(text.length, position(call.integer(3, -1), text.length));
        return call.result(call.lua().string(text, Math.min(from, to), to));
    }

    private static int codes(Call call) {
        byte[] text = call.string(1).bytes();
        int first = position(call.integer(2, 1), text.length);
        int to = Math.min(text.length, position(call.integer(3, first), text.length));
        int from = Math.min(to, Math.max(1, first) - 1);
        if (to - from + call.count() > BaseLibrary.MAX_RESULTS) {
            throw LuaError.of("stack overflow (string slice too long)");
        }
        for (int i = from; i < to; i++) {
            call.push(Values.number(text[i] & 0xff));
        }
        return to - from;
    }

    private static int fromCodes(Call call) {
        byte[] text = call.lua().allocate(call.count());
        for (int n = 1; n <= text.length; n++) {
            int code = call.integer(n);
            if (code < 0 || code > 255) {
                throw call.badArgument(n, "invalid value");
            }
            text[n - 1] = (byte) code;
        }
        return call.result(call.lua().adopt(text));
    }

    private static int repeat(Call call) {
        byte[] unit = call.string(1).bytes();
        byte[] text = call.lua().allocate((long) unit.length * Math.max(0, call.integer(2)));
        System.arraycopy(unit, 0, text, 0, Math.min(unit.length, text.length));
        for (long filled = unit.length; filled < text.length; filled *= 2) {
            System.arraycopy(text, 0, text, (int) filled, (int) Math.min(filled, text.length - filled));
        }
        return call.result(call.lua().adopt(text));
    }

    private static int reverse(Call call) {
        byte[] source = call.string(1).bytes();
        byte[] text = call.lua().allocate(source.length);
        for (int i = 0; i < text.length; i++) {
            text[i] = source[text.length - 1 - i];
        }
        return call.result(call.lua().adopt(text));
    }

    private static int shiftLetters(Call call, char from, char to) {
        byte[] source = call.string(1).bytes();
        byte[] text = call.lua().allocate(source.length);
        for (int i = 0; i < text.length; i++) {
            text[i] = source[i] >= from && source[i] < from + 26 ? (byte) (source[i] - from + to) : source[i];
        }
        return call.result(call.lua().adopt(text));
    }
}
