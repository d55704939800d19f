package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import dev.cinnabar.lua.syntax.Numerals;

/** The {@code struct} library, with the sizes of a little-endian 64-bit machine. An instance walks one format. */
final class StructLibrary {
    private static final int MAX_INTEGER_BYTES = 32;

    private final Call call;
    private final byte[] format;
    private int at;
    private boolean bigEndian;
    private int maxAlignment = 1;
    private char option;
    private int size;

    private StructLibrary(Call call) {
        this.call = call;
        this.format = call.string(1).bytes();
    }

    static void install(Lua lua, LuaTable module) {
        lua.define(module, "pack", call -> new StructLibrary(call).pack());
        lua.define(module, "unpack", call -> new StructLibrary(call).unpack());
        lua.define(module, "size", call -> new StructLibrary(call).measure());
    }

    private int pack() {
        Buffer out = call.buffer();
        int n = 2;
        while (nextField()) {
            out.repeat(0, padding(out.length()));
            // Redis's struct sees a nil where the first missing argument would be.
            if (option != 'x' && n > call.count()) {
                throw call.badArgument(
                        n, (option == 'c' || option == 's' ? "string" : "number") + " expected, got nil");
            }
            switch (option) {
                case 'x' -> out.add(0);
                case 'f' -> write(out, Float.floatToRawIntBits((float) call.number(n++)));
                case 'd' -> write(out, Double.doubleToRawLongBits(call.number(n++)));
                case 's' -> out.add(call.string(n++)).add(0);
                case 'c' -> {
                    byte[] text = call.string(n++).bytes();
                    if (text.length < size) {
                        throw call.badArgument(n, "string too short");
                    }
                    out.add(text, 0, size == 0 ? text.length : size);
                }
                default -> write(out, Casts.unsigned(call.number(n++)));
            }
        }
        return call.result(out.finish());
    }

    private int unpack() {
        byte[] data = call.string(2).bytes();
        long position = call.integer(3, 1) - 1L;
        if (position < 0) {
            throw call.badArgument(3, "offset must be 1 or greater");
        }
        int results = 0;
        while (nextField()) {
            position += padding(position);
            requireData(data, position);
            if (results + call.count() + 2 > BaseLibrary.MAX_RESULTS) {
                throw LuaError.of("stack overflow (too many results)");
            }
            if (option == 'c' && size == 0) {
                Double length = results == 0 ? null : Values.toNumber(call.pushed(1));
                if (length == null) {
                    throw LuaError.of("format 'c0' needs a previous size");
                }
                call.drop(1);
                results--;
                size = length.intValue();
                requireData(data, position);
            }
            if (option != 'x') {
                call.push(read(data, (int) position));
                results++;
            }
            position += size;
        }
        return results + call.result((double) (position + 1));
    }

    private int measure() {
        long total = 0;
        while (nextField()) {
            if (option == 's' || (option == 'c' && size == 0)) {
                throw call.badArgument(1, "option '" + (option == 's' ? "s" : "c0") + "' has no fixed size");
            }
            total += (long) padding(total) + size;
        }
        return call.result((double) total);
    }

    private void requireData(byte[] data, long position) {
        if (size < 0 || position + size > data.length) {
            throw call.badArgument(2, "data string too short");
        }
    }

    private Object read(byte[] data, int from) {
        if (option == 'c') {
            return call.lua().string(data, from, from + size);
        }
        if (option == 's') {
            int end = from;
            while (end < data.length && data[end] != 0) {
                end++;
            }
            if (end == data.length) {
                throw LuaError.of("unfinished string in data");
            }
            size = end - from + 1;
            return call.lua().string(data, from, end);
        }
        long bits = 0;
        for (int i = 0; i < size; i++) {
            bits = (bits << 8) | (data[from + (bigEndian ? i : size - 1 - i)] & 0xff);
        }
        int unused = Math.max(0, 64 - 8 * size);
        return switch (option) {
            case 'f' -> (double) Float.intBitsToFloat((int) bits);
            case 'd' -> Double.longBitsToDouble(bits);
            case 'b', 'h', 'l', 'i' -> (double) ((bits << unused) >> unused);
            default -> Numerals.fromUnsigned(bits);
        };
    }

    private void write(Buffer out, long bits) {
        for (int i = 0; i < size; i++) {
            int place = bigEndian ? size - 1 - i : i;
            out.add(place < 8 ? (int) (bits >>> (8 * place)) : 0);
        }
    }

    /** Moves to the next option that stands for data, obeying those on the way. */
    private boolean nextField() {
        while (at < format.length && format[at] != 0) {
            call.lua().work(1);
            option = (char) (format[at++] & 0xff);
            switch (option) {
                case ' ' -> {}
                case '<', '>' -> bigEndian = option == '>';
                case '!' -> {
                    maxAlignment = number(8);
                    if (Integer.bitCount(maxAlignment) != 1) {
                        throw LuaError.of("alignment " + maxAlignment + " is not a power of 2");
                    }
                }
                default -> {
                    size = fieldSize();
                    return true;
                }
            }
        }
        return false;
    }

    private int fieldSize() {
        return switch (option) {
            case 'b', 'B', 'x' -> 1;
            case 'h', 'H' -> 2;
            case 'f' -> 4;
            case 'l', 'L', 'T', 'd' -> 8;
            case 's' -> 0;
            case 'c' -> number(1);
            case 'i', 'I' -> {
                int bytes = number(4);
                if (bytes > MAX_INTEGER_BYTES) {
                    throw LuaError.of("integral size " + bytes + " is larger than limit of " + MAX_INTEGER_BYTES);
                }
                yield bytes;
            }
            default -> throw call.badArgument(1, "invalid format option '" + option + "'");
        };
    }

    private int number(int fallback) {
        int start = at;
        long value = 0;
        while (at < format.length && format[at] >= '0' && format[at] <= '9') {
            value = value * 10 + (format[at++] - '0');
            if (value > Integer.MAX_VALUE) {
                throw LuaError.of("integral size overflow");
            }
        }
        call.lua().work(at - start);
        return at == start ? fallback : (int) value;
    }

    private int padding(long position) {
        if (size == 0 || option == 'c') {
            return 0;
        }
        int alignment = Math.min(size, maxAlignment);
        return (alignment - (int) (position & (alignment - 1))) & (alignment - 1);
    }
}
