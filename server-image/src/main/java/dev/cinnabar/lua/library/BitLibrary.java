package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.HostFunction;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.IntBinaryOperator;

/** The {@code bit} library: operations on signed 32-bit integers. */
final class BitLibrary {
    /** Adding this rounds a number to an integer and leaves that in the low bits of the double. */
    private static final double ROUNDER = 0x1.8p52;

    private BitLibrary() {}

    static void install(Lua lua, LuaTable module) {
        lua.define(module, "tobit", call -> result(call, bits(call, 1)));
        lua.define(module, "bnot", call -> result(call, ~bits(call, 1)));
        lua.define(module, "bswap", call -> result(call, Integer.reverseBytes(bits(call, 1))));
        lua.define(module, "band", fold((a, b) -> a & b));
        lua.define(module, "bor", fold((a, b) -> a | b));
        lua.define(module, "bxor", fold((a, b) -> a ^ b));
        lua.define(module, "lshift", shift((a, b) -> a << b));
        lua.define(module, "rshift", shift((a, b) -> a >>> b));
        lua.define(module, "arshift", shift((a, b) -> a >> b));
        lua.define(module, "rol", shift(Integer::rotateLeft));
        lua.define(module, "ror", shift(Integer::rotateRight));
        lua.define(module, "tohex", BitLibrary::toHex);
    }

    private static HostFunction fold(IntBinaryOperator operator) {
        return call -> {
            int value = bits(call, 1);
            for (int n = call.count(); n > 1; n--) {
                value = operator.applyAsInt(value, bits(call, n));
            }
            return result(call, value);
        };
    }

    private static HostFunction shift(IntBinaryOperator operator) {
        return call -> result(call, operator.applyAsInt(bits(call, 1), bits(call, 2)));
    }

    private static int toHex(Call call) {
        String digits = HexFormat.of().toHexDigits(bits(call, 1));
        long wanted = call.count() < 2 ? 8 : bits(call, 2);
        String shown = digits.substring(8 - (int) Math.min(8, Math.abs(wanted)));
        return call.result(call.lua().string(wanted < 0 ? shown.toUpperCase(Locale.ROOT) : shown));
    }

    private static int bits(Call call, int n) {
        return (int) Double.doubleToRawLongBits(call.number(n) + ROUNDER);
    }

    private static int result(Call call, int value) {
        return call.result(Values.number(value));
    }
}
