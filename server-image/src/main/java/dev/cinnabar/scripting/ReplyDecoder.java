package dev.cinnabar.scripting;

import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.Doubles;
import org.jspecify.annotations.Nullable;

/** Turns the reply of a command, in either protocol version, into a Lua value. The server wrote it, so it is well formed. */
final class ReplyDecoder {
    private static final int FORMAT_LENGTH = 3;

    private final Slice line = new Slice();
    private long at;

    @Nullable
    Object decode(Lua lua, long address) {
        at = address;
        return value(lua);
    }

    private @Nullable Object value(Lua lua) {
        int type = Memory.getByte(at++);
        return switch (type) {
            case '$' -> string(lua, (int) integer());
            case ':' -> number(integer());
            case '+' -> Wrappers.wrap(lua, Wrappers.OK, lineAsString(lua));
            case '*', '>' -> array(lua, integer());
            case '-' -> Errors.counted(lua, line().text(Integer.MAX_VALUE));
            default -> resp3Value(lua, type);
        };
    }

    private @Nullable Object resp3Value(Lua lua, int type) {
        return switch (type) {
            case '_' -> {
                line();
                yield null;
            }
            case '#' -> line().byteAt(0) == 't';
            case ',' -> Wrappers.wrap(lua, Wrappers.DOUBLE, Doubles.parse(line()));
            case '(' -> Wrappers.wrap(lua, Wrappers.BIG_NUMBER, lineAsString(lua));
            case '%' -> Wrappers.wrap(lua, Wrappers.MAP, pairs(lua, true));
            case '~' -> Wrappers.wrap(lua, Wrappers.SET, pairs(lua, false));
            case '=' -> Wrappers.wrap(lua, Wrappers.VERBATIM, verbatim(lua));
            case '|' -> {
                // Scripts do not see attributes.
                pairs(lua, true);
                yield value(lua);
            }
            default -> throw new IllegalStateException("a reply of type " + type);
        };
    }

    private static Double number(long value) {
        return value == (int) value ? Values.number((int) value) : Double.valueOf((double) value);
    }

    private Object string(Lua lua, int length) {
        if (length < 0) {
            return false;
        }
        long start = at;
        at += length + 2L;
        return Bytes.toLua(lua, start, length);
    }

    private Object array(Lua lua, long count) {
        if (count < 0) {
            return false;
        }
        LuaTable table = lua.table((int) count, 0);
        for (int index = 1; index <= count; index++) {
            table.put(index, value(lua));
        }
        return table;
    }

    private LuaTable pairs(Lua lua, boolean withValues) {
        int count = (int) integer();
        LuaTable table = lua.table(0, count);
        for (int i = 0; i < count; i++) {
            table.put(value(lua), withValues ? value(lua) : true);
        }
        return table;
    }

    private LuaTable verbatim(Lua lua) {
        int length = (int) integer();
        LuaTable table = lua.table(0, 2);
        table.put(Wrappers.FORMAT, Bytes.toLua(lua, at, FORMAT_LENGTH));
        at += FORMAT_LENGTH + 1;
        table.put(Wrappers.STRING, string(lua, length - FORMAT_LENGTH - 1));
        return table;
    }

    private LuaString lineAsString(Lua lua) {
        Slice text = line();
        return Bytes.toLua(lua, text.address(), text.length());
    }

    private long integer() {
        return Decimal.parse(line());
    }

    private Slice line() {
        int length = 0;
        while (Memory.getByte(at + length) != '\r') {
            length++;
        }
        line.point(at, length);
        at += length + 2L;
        return line;
    }
}
