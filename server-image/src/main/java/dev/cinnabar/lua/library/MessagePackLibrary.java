package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import org.jspecify.annotations.Nullable;

/** The {@code cmsgpack} library. An instance encodes the arguments of one call. */
final class MessagePackLibrary {
    /** Tables that lie deeper are written as nil, which also ends cycles. */
    private static final int MAX_DEPTH = 16;

    private final Lua lua;
    private final Buffer out;

    private MessagePackLibrary(Call call) {
        this.lua = call.lua();
        this.out = call.buffer();
    }

    static void install(Lua lua, LuaTable module) {
        lua.define(module, "pack", MessagePackLibrary::pack);
        lua.define(module, "unpack", call -> MessagePackDecoder.unpack(call, 0, 0));
        lua.define(module, "unpack_one", call -> MessagePackDecoder.unpack(call, 1, call.integer(2, 0)));
        lua.define(
                module, "unpack_limit", call -> MessagePackDecoder.unpack(call, call.integer(2), call.integer(3, 0)));
        module.put(lua.name("_NAME"), lua.string("cmsgpack"));
        module.put(lua.name("_VERSION"), lua.string("lua-cmsgpack 0.4.0"));
    }

    private static int pack(Call call) {
        if (call.count() == 0) {
            throw call.badArgument(0, "MessagePack pack needs input.");
        }
        MessagePackLibrary encoder = new MessagePackLibrary(call);
        for (int n = 1; n <= call.count(); n++) {
            encoder.write(call.get(n), 0);
        }
        return call.result(encoder.out.finish());
    }

    private void write(@Nullable Object value, int depth) {
        lua.work(1);
        switch (value) {
            case Boolean truth -> out.add(truth ? 0xc3 : 0xc2);
            case Double number -> writeNumber(number);
            case LuaString text -> {
                if (text.length() >= 32 && text.length() <= 0xff) {
                    tagged(0xd9, text.length(), 1);
                } else {
                    header(0xa0, 32, 0xda, text.length());
                }
                out.add(text);
            }
            case LuaTable table when depth < MAX_DEPTH -> writeTable(table, depth + 1);
            case null, default -> out.add(0xc0);
        }
    }

    private void writeNumber(double number) {
        long whole = Casts.signed(number);
        if ((double) whole != number) {
            if ((float) number == number) {
                tagged(0xca, Float.floatToRawIntBits((float) number), 4);
            } else {
                tagged(0xcb, Double.doubleToRawLongBits(number), 8);
            }
        } else if (whole >= -32 && whole < 128) {
            out.add((int) whole);
        } else {
            int bits = whole < 0 ? 65 - Long.numberOfLeadingZeros(~whole) : 64 - Long.numberOfLeadingZeros(whole);
            int sizeClass = bits <= 8 ? 0 : bits <= 16 ? 1 : bits <= 32 ? 2 : 3;
            tagged((whole < 0 ? 0xd0 : 0xcc) + sizeClass, whole, 1 << sizeClass);
        }
    }

    private void writeTable(LuaTable table, int depth) {
        int pairs = 0;
        for (int at = table.next(0); at != 0; at = table.next(at)) {
            pairs++;
        }
        int items = 0;
        while (table.get(items + 1) != null) {
            items++;
        }
        boolean array = items == pairs;
        header(array ? 0x90 : 0x80, 16, array ? 0xdc : 0xde, pairs);
        for (int at = table.next(0); at != 0; at = table.next(at)) {
            if (!array) {
                write(table.keyAt(at), depth);
            }
            write(table.valueAt(at), depth);
        }
    }

    private void header(int shortTag, int shortLimit, int longTag, int length) {
        if (length < shortLimit) {
            out.add(shortTag | length);
        } else if (length <= 0xffff) {
            tagged(longTag, length, 2);
        } else {
            tagged(longTag + 1, length, 4);
        }
    }

    private void tagged(int tag, long bits, int bytes) {
        out.add(tag);
        for (int place = bytes - 1; place >= 0; place--) {
            out.add((int) (bits >>> (8 * place)));
        }
    }
}
