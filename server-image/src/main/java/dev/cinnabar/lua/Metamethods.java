package dev.cinnabar.lua;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operators in their full generality: coercions, metamethods and errors. The interpreter has the fast cases. */
final class Metamethods {
    static final LuaString MODE = LuaString.of("__mode");
    static final LuaString INDEX = LuaString.of("__index");
    private static final LuaString NEW_INDEX = LuaString.of("__newindex");
    private static final LuaString CALL = LuaString.of("__call");
    private static final LuaString LENGTH = LuaString.of("__len");
    private static final LuaString CONCAT = LuaString.of("__concat");
    private static final LuaString EQUAL = LuaString.of("__eq");
    private static final LuaString LESS = LuaString.of("__lt");
    private static final LuaString LESS_OR_EQUAL = LuaString.of("__le");
    /** In the order of the instructions from {@link Op#ADD} on. */
    private static final List<LuaString> ARITHMETIC = Stream.of(
                    "__add", "__sub", "__mul", "__div", "__mod", "__pow", "__unm")
            .map(LuaString::of)
            .toList();

    private static final int MAX_CHAIN = 100;
    private static final int UNNAMED = -1;

    private final Lua lua;

    Metamethods(Lua lua) {
        this.lua = lua;
    }

    @Nullable
    Object index(@Nullable Object target, @Nullable Object key) {
        for (int hops = 0; hops < MAX_CHAIN; hops++) {
            Object value = target instanceof LuaTable table ? table.get(key) : null;
            if (value != null) {
                return value;
            }
            Object handler = lua.metafield(target, INDEX);
            if (handler instanceof LuaFunction) {
                return lua.call(handler, target, key);
            }
            if (handler == null) {
                if (target instanceof LuaTable) {
                    return null;
                }
                throw typeError("index", target, hops == 0 ? 0 : UNNAMED);
            }
            target = handler;
        }
        throw LuaError.inRunningFunction("loop in gettable");
    }

    void assign(@Nullable Object target, @Nullable Object key, @Nullable Object value) {
        for (int hops = 0; hops < MAX_CHAIN; hops++) {
            Object handler = lua.metafield(target, NEW_INDEX);
            if (target instanceof LuaTable table) {
                table.checkWritable();
                if (handler == null || table.get(key) != null) {
                    table.put(key, value);
                    return;
                }
            }
            if (handler == null) {
                throw typeError("index", target, hops == 0 ? 0 : UNNAMED);
            }
            if (handler instanceof LuaFunction) {
                lua.call(handler, target, key, value);
                return;
            }
            target = handler;
        }
        throw LuaError.inRunningFunction("loop in settable");
    }

    LuaFunction callHandler(@Nullable Object target) {
        if (lua.metafield(target, CALL) instanceof LuaFunction handler) {
            return handler;
        }
        throw typeError("call", target, 0);
    }

    @Nullable
    Object arithmetic(int op, @Nullable Object a, @Nullable Object b) {
        Double x = lua.toNumber(a);
        Double y = lua.toNumber(b);
        if (x != null && y != null) {
            return compute(op, x, y);
        }
        Object handler = either(a, b, ARITHMETIC.get(op - Op.ADD));
        if (handler == null) {
            throw typeError("perform arithmetic on", x == null ? a : b, x == null ? 0 : 1);
        }
        return lua.call(handler, a, b);
    }

    static double compute(int op, double x, double y) {
        return switch (op) {
            case Op.ADD -> x + y;
            case Op.SUBTRACT -> x - y;
            case Op.MULTIPLY -> x * y;
            case Op.DIVIDE -> x / y;
            case Op.MODULO -> x - Math.floor(x / y) * y;
            case Op.POWER -> Values.power(x, y);
            default -> -x;
        };
    }

    @Nullable
    Object length(@Nullable Object value) {
        if (value instanceof LuaTable table) {
            return Values.number(table.length());
        }
        if (value instanceof LuaString text) {
            return Values.number(text.length());
        }
        Object handler = lua.metafield(value, LENGTH);
        if (handler == null) {
            throw typeError("get length of", value, 0);
        }
        return lua.call(handler, value, null);
    }

    /** Joins stack slots from the right, each run of strings and numbers in one step. */
    @Nullable
    Object concat(Coroutine thread, int first, int count) {
        int last = first + count - 1;
        while (last > first) {
            Object left = thread.stack[last - 1];
            Object right = thread.stack[last];
            if (isText(left) && isText(right)) {
                int start = last - 1;
                while (start > first && isText(thread.stack[start - 1])) {
                    start--;
                }
                join(thread.stack, start, last);
                last = start;
            } else {
                Object handler = either(left, right, CONCAT);
                if (handler == null) {
                    int culprit = isText(left) ? last : last - 1;
                    throw typeError("concatenate", thread.stack[culprit], 2 + culprit - first);
                }
                Object joined = lua.call(handler, left, right);
                thread.stack[--last] = joined;
            }
        }
        return thread.stack[first];
    }

    private void join(@Nullable Object[] slots, int first, int last) {
        long length = 0;
        for (int i = first; i <= last; i++) {
            LuaString part = Values.describe(slots[i]);
            slots[i] = part;
            length += part.length();
        }
        lua.memory.settle();
        byte[] joined = lua.allocate(length);
        int at = 0;
        for (int i = first; i <= last; i++) {
            byte[] part = Values.describe(slots[i]).bytes;
            System.arraycopy(part, 0, joined, at, part.length);
            at += part.length;
            slots[i] = null;
        }
        slots[first] = new LuaString(joined);
    }

    private static boolean isText(@Nullable Object value) {
        return value instanceof LuaString || value instanceof Double;
    }

    boolean equal(@Nullable Object a, @Nullable Object b) {
        if (a instanceof LuaString x) {
            lua.owe(x.length() >> 8);
            return x.equals(b);
        }
        if (Values.rawEquals(a, b)) {
            return true;
        }
        Object handler = a instanceof LuaTable || a instanceof Userdata ? shared(a, b, EQUAL) : null;
        return handler != null && Values.isTrue(lua.call(handler, a, b));
    }

    boolean less(@Nullable Object a, @Nullable Object b, boolean orEqual) {
        if (a instanceof Double x && b instanceof Double y) {
            return orEqual ? x <= y : x < y;
        }
        if (a instanceof LuaString x && b instanceof LuaString y) {
            lua.owe(x.length() >> 8);
            return x.compareTo(y) < (orEqual ? 1 : 0);
        }
        Object handler = shared(a, b, orEqual ? LESS_OR_EQUAL : LESS);
        if (handler != null) {
            return Values.isTrue(lua.call(handler, a, b));
        }
        handler = orEqual ? shared(a, b, LESS) : null;
        if (handler != null) {
            return !Values.isTrue(lua.call(handler, b, a));
        }
        String left = Values.typeName(a);
        String right = Values.typeName(b);
        throw LuaError.inRunningFunction(
                "attempt to compare " + (left.equals(right) ? "two " + left + " values" : left + " with " + right));
    }

    private @Nullable Object either(@Nullable Object a, @Nullable Object b, LuaString event) {
        Object handler = lua.metafield(a, event);
        return handler != null ? handler : lua.metafield(b, event);
    }

    private @Nullable Object shared(@Nullable Object a, @Nullable Object b, LuaString event) {
        Object handler = lua.metafield(a, event);
        return handler != null
                        && Values.typeName(a).equals(Values.typeName(b))
                        && Values.rawEquals(handler, lua.metafield(b, event))
                ? handler
                : null;
    }

    private LuaError typeError(String action, @Nullable Object value, int operand) {
        Coroutine thread = lua.running;
        Origin origin = thread.depth == 0 ? null : thread.calls[thread.depth - 1].origin(operand);
        String type = "a " + Values.typeName(value) + " value";
        return LuaError.inRunningFunction("attempt to " + action + " "
                + (origin == null ? type : origin.kind() + " '" + origin.name() + "' (" + type + ")"));
    }
}
