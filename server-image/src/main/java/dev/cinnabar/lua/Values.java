package dev.cinnabar.lua;

import dev.cinnabar.lua.syntax.Numerals;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Conversions and tests that apply to any Lua value and involve no metamethod. */
public final class Values {
    private static final int LOWEST_CACHED = -128;
    private static final Double[] SMALL_INTEGERS = new Double[1152];

    static {
        Arrays.setAll(SMALL_INTEGERS, i -> (double) (i + LOWEST_CACHED));
    }

    private Values() {}

    /** An integer as a Lua number. Small ones cost no allocation. */
    public static Double number(int value) {
        int index = value - LOWEST_CACHED;
        return index >= 0 && index < SMALL_INTEGERS.length ? SMALL_INTEGERS[index] : Double.valueOf(value);
    }

    public static boolean isTrue(@Nullable Object value) {
        return value instanceof Boolean truth ? truth : value != null;
    }

    public static boolean rawEquals(@Nullable Object a, @Nullable Object b) {
        if (a instanceof Double x) {
            return b instanceof Double y && x.doubleValue() == y.doubleValue();
        }
        return Objects.equals(a, b);
    }

    /** C's {@code pow}, which unlike Java's gives 1 for a base of 1 whatever the exponent. */
    public static double power(double base, double exponent) {
        return base == 1 || (base == -1 && Double.isInfinite(exponent)) ? 1 : Math.pow(base, exponent);
    }

    /** A number, or the number that a string spells, or else null. */
    public static @Nullable Double toNumber(@Nullable Object value) {
        if (value instanceof Double number) {
            return number;
        }
        return value instanceof LuaString text ? Numerals.parse(text.bytes, 0, text.length()) : null;
    }

    /** A string, or a number written as one, or else null. */
    public static @Nullable LuaString toText(@Nullable Object value) {
        if (value instanceof LuaString text) {
            return text;
        }
        return value instanceof Double number ? LuaString.of(Numerals.format(number)) : null;
    }

    /** What {@code tostring} gives for a value without a metatable. */
    public static LuaString describe(@Nullable Object value) {
        LuaString text = toText(value);
        if (text != null) {
            return text;
        }
        if (value instanceof HeapValue) {
            return LuaString.of(typeName(value) + ": 0x" + HexFormat.of().toHexDigits(value.hashCode()));
        }
        return LuaString.of(value == null ? "nil" : value.toString());
    }

    public static String typeName(@Nullable Object value) {
        return switch (value) {
            case null -> "nil";
            case LuaString _ -> "string";
            case Double _ -> "number";
            case LuaTable _ -> "table";
            case Boolean _ -> "boolean";
            case LuaFunction _ -> "function";
            case Coroutine _ -> "thread";
            case Userdata _ -> "userdata";
            default -> throw new IllegalArgumentException("not a Lua value: " + value.getClass());
        };
    }
}
