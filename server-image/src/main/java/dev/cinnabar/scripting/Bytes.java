package dev.cinnabar.scripting;

import dev.cinnabar.command.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;

/** Moves strings between Lua and memory off the heap. */
final class Bytes {
    private Bytes() {}

    static LuaString toLua(Lua lua, long address, int length) {
        byte[] bytes = lua.allocate(length);
        Memory.copy(address, bytes, 0, length);
        return lua.adopt(bytes);
    }

    /** A sequence of a call's arguments. */
    static LuaTable arguments(Lua lua, Call call, int from, int to) {
        LuaTable table = lua.table(to - from, 0);
        for (int position = from; position < to; position++) {
            Slice argument = call.argument(position);
            table.put(position - from + 1, toLua(lua, argument.address(), argument.length()));
        }
        return table;
    }

    static void bulk(Reply reply, LuaString text) {
        long at = reply.claimBulk(text.length());
        if (at != 0) {
            Memory.copy(text.bytes(), 0, at, text.length());
        }
    }
}
