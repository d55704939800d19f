package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads MessagePack. Like Redis's, it knows neither the binary nor the extension types. */
final class MessagePackDecoder {
    private static final int MAX_DEPTH = 1000;

    private final Lua lua;
    private final byte[] data;
    private int at;

    private MessagePackDecoder(Lua lua, byte[] data, int at) {
        this.lua = lua;
        this.data = data;
        this.at = at;
    }

    /** Pushes all values when limit and offset are 0; else the next offset, -1 at the end, and up to limit values. */
    static int unpack(Call call, int limit, int offset) {
        byte[] data = call.string(1).bytes();
        if (offset < 0 || limit < 0) {
            throw LuaError.of(
                    "Invalid request to unpack with offset of " + offset + " and limit of " + data.length + ".");
        }
        if (offset > data.length) {
            throw LuaError.of("Start offset " + offset + " greater than input length " + data.length + ".");
        }
        boolean all = limit == 0 && offset == 0;
        MessagePackDecoder decoder = new MessagePackDecoder(call.lua(), data, offset);
        List<@Nullable Object> values = new ArrayList<>();
        while (decoder.at < data.length && (all || values.size() < limit)) {
            if (values.size() + 1 == BaseLibrary.MAX_RESULTS) {
                throw LuaError.of(
                        "stack overflow (too many return values at once; use unpack_one or unpack_limit instead.)");
            }
            values.add(decoder.read(0));
        }
        if (!all) {
            call.push(Values.number(decoder.at == data.length ? -1 : decoder.at));
        }
        for (Object value : values) {
            call.push(value);
        }
        return values.size() + (all ? 0 : 1);
    }

    private @Nullable Object read(int depth) {
        lua.work(1);
        if (depth > MAX_DEPTH) {
            throw LuaError.of("stack overflow (MessagePack nested too deeply)");
        }
        int tag = (int) unsigned(1);
        if (tag < 0x80 || tag >= 0xe0) {
            return Values.number((byte) tag);
        }
        if (tag < 0x90) {
            return map(tag & 0xf, depth);
        }
        if (tag < 0xa0) {
            return array(tag & 0xf, depth);
        }
        if (tag < 0xc0) {
            return string(tag & 0x1f);
        }
        return switch (tag) {
            case 0xc0 -> null;
            case 0xc2, 0xc3 -> tag == 0xc3;
            case 0xca -> (double) Float.intBitsToFloat((int) unsigned(4));
            case 0xcb -> Double.longBitsToDouble(unsigned(8));
            case 0xcc, 0xcd, 0xce, 0xcf -> (double) unsigned(1 << (tag - 0xcc));
            case 0xd0 -> (double) (byte) unsigned(1);
            case 0xd1 -> (double) (short) unsigned(2);
            case 0xd2 -> (double) (int) unsigned(4);
            case 0xd3 -> (double) unsigned(8);
            case 0xd9, 0xda, 0xdb -> string(unsigned(1 << (tag - 0xd9)));
            case 0xdc, 0xdd -> array(unsigned(2 << (tag - 0xdc)), depth);
            case 0xde, 0xdf -> map(unsigned(2 << (tag - 0xde)), depth);
            default -> throw LuaError.of("Bad data format in input.");
        };
    }

    private LuaTable array(long count, int depth) {
        LuaTable table = lua.table();
        for (long i = 1; i <= count; i++) {
            table.put((int) i, read(depth + 1));
        }
        return table;
    }

    private LuaTable map(long count, int depth) {
        LuaTable table = lua.table();
        for (long i = 0; i < count; i++) {
            table.put(read(depth + 1), read(depth + 1));
        }
        return table;
    }

    private LuaString string(long length) {
        require(length);
        at += (int) length;
        return lua.string(data, at - (int) length, at);
    }

    private long unsigned(int bytes) {
        require(bytes);
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits = (bits << 8) | (data[at++] & 0xff);
        }
        return bits;
    }

    private void require(long bytes) {
        if (bytes > data.length - at) {
            throw LuaError.of("Missing bytes in input.");
        }
    }
}
