package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.HostFunction;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Userdata;
import dev.cinnabar.lua.Values;
import dev.cinnabar.lua.syntax.Numerals;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The global functions on values, tables and errors. */
final class BaseLibrary {
    /** The most values that a library function returns at once. */
    static final int MAX_RESULTS = 8000;

    private static final LuaString PROTECTED_METATABLE = LuaString.of("__metatable");
    private static final LuaString TO_STRING = LuaString.of("__tostring");
    private static final LuaString ERR = LuaString.of("err");

    private BaseLibrary() {}

    static void install(Lua lua, LuaTable globals) {
        globals.put(lua.name("_G"), globals);
        globals.put(lua.name("_VERSION"), lua.string("Lua 5.1"));
        Map<String, LuaString> typeNames = new HashMap<>();
        lua.define(
                globals,
                "type",
                call -> call.result(typeNames.computeIfAbsent(Values.typeName(call.any(1)), LuaString::of)));
        lua.define(globals, "assert", BaseLibrary::check);
        lua.define(globals, "error", BaseLibrary::error);
        lua.define(globals, "pcall", BaseLibrary::pcall);
        lua.define(globals, "xpcall", call -> call.callProtected(call.get(1), call.any(2)));
        lua.define(globals, "tostring", BaseLibrary::toText);
        lua.define(globals, "tonumber", BaseLibrary::toNumber);
        lua.define(globals, "select", BaseLibrary::select);
        lua.define(globals, "unpack", BaseLibrary::unpack);
        lua.define(globals, "rawequal", call -> call.result(Values.rawEquals(call.any(1), call.any(2))));
        lua.define(globals, "rawget", call -> call.result(call.table(1).get(call.any(2))));
        lua.define(globals, "rawset", call -> {
            call.table(1).put(call.any(2), call.any(3));
            return call.result(call.get(1));
        });
        lua.define(globals, "getmetatable", BaseLibrary::getMetatable);
        lua.define(globals, "setmetatable", BaseLibrary::setMetatable);
        lua.define(globals, "newproxy", BaseLibrary::newProxy);
        lua.define(globals, "collectgarbage", new Collector());
        lua.define(globals, "gcinfo", call -> call.result(Math.floor(lua.usedBytes() / 1024.0)));
        lua.define(globals, "next", BaseLibrary::next);
        lua.define(globals, "pairs", iteration(lua.function(BaseLibrary::next), null));
        lua.define(globals, "ipairs", iteration(lua.function(BaseLibrary::nextItem), Values.number(0)));
    }

    private static HostFunction iteration(LuaFunction step, @Nullable Object start) {
        return call -> {
            call.push(step).push(call.table(1)).push(start);
            return 3;
        };
    }

    private static int next(Call call) {
        LuaTable table = call.table(1);
        int previous = table.positionOf(call.get(2));
        int position = table.next(previous);
        // Removed pairs are skipped one by one, and how many lay before the end is not known.
        call.lua().work(position == 0 ? 16 : Math.abs(Math.abs(position) - Math.abs(previous)) >> 5);
        if (position == 0) {
            return call.result(null);
        }
        call.push(table.keyAt(position)).push(table.valueAt(position));
        return 2;
    }

    private static int nextItem(Call call) {
        int index = call.integer(2) + 1;
        Object value = call.table(1).get(index);
        if (value == null) {
            return 0;
        }
        call.push(Values.number(index)).push(value);
        return 2;
    }

    private static int check(Call call) {
        if (!Values.isTrue(call.any(1))) {
            throw call.get(2) == null ? LuaError.of("assertion failed!") : call.error(1, call.string(2));
        }
        return call.count();
    }

    private static int error(Call call) {
        int level = call.integer(2, 1);
        LuaString text = level > 0 ? Values.toText(call.get(1)) : null;
        throw text == null ? new LuaError(call.get(1)) : call.error(level, text);
    }

    /** As in Redis 7, an error that is a table with a text in {@code err}, as those of commands are, becomes that text. */
    private static int pcall(Call call) {
        int results = call.callProtected();
        if (results == 2
                && !Values.isTrue(call.pushed(2))
                && call.pushed(1) instanceof LuaTable error
                && Values.toText(error.get(ERR)) != null) {
            call.push(false).push(error.get(ERR));
        }
        return results;
    }

    private static int toText(Call call) {
        Object value = call.any(1);
        Object handler = call.lua().metafield(value, TO_STRING);
        if (handler != null) {
            return call.result(call.lua().call(handler, value));
        }
        if (value instanceof LuaString) {
            return call.result(value);
        }
        return call.result(
                value instanceof Double
                        ? call.string(1)
                        : call.lua().string(Values.describe(value).toString()));
    }

    private static int toNumber(Call call) {
        int base = call.integer(2, 10);
        if (base == 10) {
            return call.result(call.lua().toNumber(call.any(1)));
        }
        byte[] text = call.string(1).bytes();
        if (base < 2 || base > 36) {
            throw call.badArgument(2, "base out of range");
        }
        call.lua().work(text.length >> 3);
        return call.result(Numerals.parseUnsigned(text, base));
    }

    private static int select(Call call) {
        int values = call.count() - 1;
        if (call.get(1) instanceof LuaString text && text.length() > 0 && text.bytes()[0] == '#') {
            return call.result(Values.number(values));
        }
        int index = call.integer(1);
        if (index == 0 || index < -values) {
            throw call.badArgument(1, "index out of range");
        }
        return index < 0 ? -index : Math.max(0, values - index + 1);
    }

    private static int unpack(Call call) {
        LuaTable table = call.table(1);
        int first = call.integer(2, 1);
        long count = Math.max(0, (long) call.integer(3, table.length()) - first + 1);
        if (count + call.count() > MAX_RESULTS) {
            throw LuaError.of("too many results to unpack");
        }
        for (int i = 0; i < count; i++) {
            call.push(table.get(first + i));
        }
        return (int) count;
    }

    private static int getMetatable(Call call) {
        Object shown = call.lua().metafield(call.any(1), PROTECTED_METATABLE);
        return call.result(shown != null ? shown : call.lua().metatable(call.get(1)));
    }

    private static int setMetatable(Call call) {
        LuaTable table = call.table(1);
        if (call.count() < 2 || !(call.get(2) == null || call.get(2) instanceof LuaTable)) {
            throw call.badArgument(2, "nil or table expected");
        }
        if (call.lua().metafield(table, PROTECTED_METATABLE) != null) {
            throw LuaError.of("cannot change a protected metatable");
        }
        table.setMetatable((LuaTable) call.get(2));
        return call.result(table);
    }

    private static int newProxy(Call call) {
        Lua lua = call.lua();
        Object model = call.get(1);
        if (!Values.isTrue(model)) {
            return call.result(lua.userdata(null));
        }
        LuaTable metatable =
                model instanceof Boolean ? lua.table() : model instanceof Userdata ? lua.metatable(model) : null;
        if (metatable == null) {
            throw call.badArgument(1, "boolean or proxy expected");
        }
        return call.result(lua.userdata(metatable));
    }

    /** {@code collectgarbage}. The JVM does the collecting, so the tuning options are only remembered. */
    private static final class Collector implements HostFunction {
        private final Map<String, Integer> tuning = new HashMap<>(Map.of("setpause", 200, "setstepmul", 200));

        @Override
        public int invoke(Call call) {
            String option = call.get(1) == null ? "collect" : call.string(1).excerpt();
            int argument = call.integer(2, 0);
            return call.result(
                    switch (option) {
                        case "collect", "step" -> {
                            call.lua().collectGarbage();
                            yield option.equals("step") ? true : (Object) 0.0;
                        }
                        case "count" -> call.lua().usedBytes() / 1024.0;
                        case "stop", "restart" -> 0.0;
                        case "setpause", "setstepmul" ->
                            Values.number(Objects.requireNonNull(tuning.put(option, argument)));
                        default -> throw call.badArgument(1, "invalid option '" + option + "'");
                    });
        }
    }
}
