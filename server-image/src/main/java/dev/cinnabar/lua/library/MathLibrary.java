package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import java.util.function.DoubleUnaryOperator;

/** The {@code math} library, with Redis's random sequence: that of POSIX {@code lrand48}. */
final class MathLibrary {
    private static final double RADIANS_PER_DEGREE = Math.PI / 180;
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long SEED_SUFFIX = 0x330E;

    private long state = (0x1234ABCDL << 16) | SEED_SUFFIX;

    private MathLibrary() {}

    static void install(Lua lua, LuaTable module) {
        module.put(lua.name("pi"), Math.PI);
        module.put(lua.name("huge"), Double.POSITIVE_INFINITY);
        unary(lua, module, "abs", Math::abs);
        unary(lua, module, "ceil", Math::ceil);
        unary(lua, module, "floor", Math::floor);
        unary(lua, module, "sqrt", Math::sqrt);
        unary(lua, module, "exp", Math::exp);
        unary(lua, module, "log", Math::log);
        unary(lua, module, "log10", Math::log10);
        unary(lua, module, "sin", Math::sin);
        unary(lua, module, "cos", Math::cos);
        unary(lua, module, "tan", Math::tan);
        unary(lua, module, "asin", Math::asin);
        unary(lua, module, "acos", Math::acos);
        unary(lua, module, "atan", Math::atan);
        unary(lua, module, "sinh", Math::sinh);
        unary(lua, module, "cosh", Math::cosh);
        unary(lua, module, "tanh", Math::tanh);
        unary(lua, module, "deg", x -> x / RADIANS_PER_DEGREE);
        unary(lua, module, "rad", x -> x * RADIANS_PER_DEGREE);
        lua.define(module, "atan2", call -> call.result(Math.atan2(call.number(1), call.number(2))));
        lua.define(module, "pow", call -> call.result(Values.power(call.number(1), call.number(2))));
        lua.define(module, "fmod", call -> call.result(call.number(1) % call.number(2)));
        module.put(lua.name("mod"), module.get(lua.name("fmod")));
        lua.define(module, "ldexp", call -> call.result(Math.scalb(call.number(1), call.integer(2))));
        lua.define(module, "frexp", MathLibrary::frexp);
        lua.define(module, "modf", MathLibrary::modf);
        lua.define(module, "min", call -> extreme(call, false));
        lua.define(module, "max", call -> extreme(call, true));
        MathLibrary generator = new MathLibrary();
        lua.define(module, "random", generator::random);
        lua.define(module, "randomseed", generator::seed);
    }

    private static void unary(Lua lua, LuaTable module, String name, DoubleUnaryOperator function) {
        lua.define(module, name, call -> call.result(function.applyAsDouble(call.number(1))));
    }

    private static int extreme(Call call, boolean greatest) {
        double best = call.number(1);
        for (int n = 2; n <= call.count(); n++) {
            double next = call.number(n);
            if (greatest ? next > best : next < best) {
                best = next;
            }
        }
        return call.result(best);
    }

    private static int frexp(Call call) {
        double x = call.number(1);
        int exponent = x == 0 || !Double.isFinite(x)
                ? 0
                : Math.abs(x) < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p64) - 63 : Math.getExponent(x) + 1;
        call.push(Math.scalb(x, -exponent)).push(Values.number(exponent));
        return 2;
    }

    private static int modf(Call call) {
        double x = call.number(1);
        double whole = x < 0 ? Math.ceil(x) : Math.floor(x);
        call.push(whole).push(Math.copySign(Double.isInfinite(x) ? 0 : x - whole, x));
        return 2;
    }

    private int seed(Call call) {
        state = (((long) call.number(1) & 0xFFFFFFFFL) << 16) | SEED_SUFFIX;
        return 0;
    }

    private int random(Call call) {
        state = (state * MULTIPLIER + 11) & ((1L << 48) - 1);
        double fraction = (double) ((state >>> 17) % Integer.MAX_VALUE) / Integer.MAX_VALUE;
        int count = call.count();
        if (count == 0) {
            return call.result(fraction);
        }
        if (count > 2) {
            throw LuaError.of("wrong number of arguments");
        }
        double low = count == 1 ? 1 : call.integer(1);
        double high = call.integer(count);
        if (low > high) {
            throw call.badArgument(count, "interval is empty");
        }
        return call.result(Math.floor(fraction * (high - low + 1)) + low);
    }
}
