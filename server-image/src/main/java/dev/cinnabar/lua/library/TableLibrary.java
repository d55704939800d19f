package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;

/** The {@code table} library. */
final class TableLibrary {
    private TableLibrary() {}

    static void install(Lua lua, LuaTable module) {
        lua.define(module, "insert", TableLibrary::insert);
        lua.define(module, "remove", TableLibrary::remove);
        lua.define(module, "concat", TableLibrary::concat);
        lua.define(module, "sort", call -> {
            LuaTable table = call.table(1);
            new Sorter(lua, table, call.get(2) == null ? null : call.function(2)).sort(1, table.length());
            return 0;
        });
        lua.define(module, "maxn", TableLibrary::maxn);
        lua.define(
                module, "getn", call -> call.result(Values.number(call.table(1).length())));
        lua.define(module, "setn", call -> {
            call.table(1);
            throw LuaError.of("'setn' is obsolete");
        });
        lua.define(module, "foreach", TableLibrary::forEachPair);
        lua.define(module, "foreachi", TableLibrary::forEachItem);
    }

    private static int insert(Call call) {
        LuaTable table = call.table(1);
        int end = table.length() + 1;
        if (call.count() != 2 && call.count() != 3) {
            throw LuaError.of("wrong number of arguments to 'insert'");
        }
        int position = call.count() == 2 ? end : call.integer(2);
        for (int i = end; i > position; i--) {
            call.lua().work(1);
            table.put(i, table.get(i - 1));
        }
        table.put(position, call.get(call.count()));
        return 0;
    }

    private static int remove(Call call) {
        LuaTable table = call.table(1);
        int last = table.length();
        int position = call.integer(2, last);
        if (position < 1 || position > last) {
            return 0;
        }
        call.push(table.get(position));
        call.lua().work((last - position) >> 2);
        for (int i = position; i < last; i++) {
            table.put(i, table.get(i + 1));
        }
        table.put(last, null);
        return 1;
    }

    private static int concat(Call call) {
        LuaString separator = call.get(2) == null ? null : call.string(2);
        LuaTable table = call.table(1);
        int first = call.integer(3, 1);
        int last = call.integer(4, table.length());
        Buffer out = call.buffer();
        for (long i = first; i <= last; i++) {
            call.lua().work(1);
            Object item = table.get((int) i);
            LuaString text = Values.toText(item);
            if (text == null) {
                throw LuaError.of(
                        "invalid value (" + Values.typeName(item) + ") at index " + i + " in table for 'concat'");
            }
            out.add(text);
            if (separator != null && i < last) {
                out.add(separator);
            }
        }
        return call.result(out.finish());
    }

    private static int maxn(Call call) {
        LuaTable table = call.table(1);
        double greatest = 0;
        for (int at = table.next(0); at != 0; at = table.next(at)) {
            call.lua().work(1);
            if (table.keyAt(at) instanceof Double key && key > greatest) {
                greatest = key;
            }
        }
        return call.result(greatest);
    }

    private static int forEachPair(Call call) {
        LuaTable table = call.table(1);
        LuaFunction visitor = call.function(2);
        for (int at = table.next(0); at != 0; at = table.next(at)) {
            Object result = call.lua().call(visitor, table.keyAt(at), table.valueAt(at));
            if (result != null) {
                return call.result(result);
            }
        }
        return 0;
    }

    private static int forEachItem(Call call) {
        LuaTable table = call.table(1);
        LuaFunction visitor = call.function(2);
        for (int i = 1, last = table.length(); i <= last; i++) {
            Object result = call.lua().call(visitor, Values.number(i), table.get(i));
            if (result != null) {
                return call.result(result);
            }
        }
        return 0;
    }
}
