package dev.cinnabar.lua;

import dev.cinnabar.lua.syntax.Numerals;
import org.jspecify.annotations.Nullable;

/**
 * One active call. A host function sees its arguments here, numbered from 1, and pushes its results. The object is
 * reused once the function returns. Accessors that want a type raise Lua's "bad argument" error for any other.
 */
public final class Call {
    static final int BYTES = 64;

    final Coroutine thread;
    final int depth;
    /** The running Lua function, or null for a host function. */
    @Nullable
    Closure closure;
    /** The stack slot of the function, where its results will go. */
    int slot;

    int base;
    int top;
    int arguments;
    int wantedResults;
    /** The index of the instruction after the running one. */
    int pc;
    /** How many calls this one has replaced. */
    int tailCalls;

    Call(Coroutine thread, int depth) {
        this.thread = thread;
        this.depth = depth;
    }

    public Lua lua() {
        return thread.lua;
    }

    public int count() {
        return arguments;
    }

    /** An argument, or nil when there are fewer. */
    public @Nullable Object get(int n) {
        return n <= arguments ? thread.stack[base + n - 1] : null;
    }

    /** An argument that must be present, though it may be nil. */
    public @Nullable Object any(int n) {
        if (n > arguments) {
            throw badArgument(n, "value expected");
        }
        return get(n);
    }

    public double number(int n) {
        Double number = lua().toNumber(get(n));
        if (number == null) {
            throw wrongType(n, "number");
        }
        return number;
    }

    /** A number without its fraction; one out of range becomes the nearest int. */
    public int integer(int n) {
        return (int) number(n);
    }

    public int integer(int n, int fallback) {
        return get(n) == null ? fallback : integer(n);
    }

    public LuaString string(int n) {
        if (get(n) instanceof LuaString text) {
            return text;
        }
        if (get(n) instanceof Double number) {
            return lua().string(Numerals.format(number));
        }
        throw wrongType(n, "string");
    }

    public LuaTable table(int n) {
        if (get(n) instanceof LuaTable table) {
            return table;
        }
        throw wrongType(n, "table");
    }

    public LuaFunction function(int n) {
        if (get(n) instanceof LuaFunction function) {
            return function;
        }
        throw wrongType(n, "function");
    }

    /** Pushes a value, which must be one of Lua's: an {@code Integer} or a Java {@code String} is not. */
    public Call push(@Nullable Object value) {
        thread.ensure(top + 1);
        thread.stack[top++] = value;
        return this;
    }

    /** The value pushed {@code n} from last, the last being 1. */
    public @Nullable Object pushed(int n) {
        return thread.stack[top - n];
    }

    /** Takes back the values last pushed. */
    public void drop(int count) {
        top -= count;
    }

    /** Pushes a result and returns 1, to be returned in turn. */
    public int result(@Nullable Object value) {
        push(value);
        return 1;
    }

    /** A new buffer, which counts as live until the function returns. Get it before pushing any result. */
    public Buffer buffer() {
        Buffer buffer = new Buffer(lua());
        push(buffer);
        return buffer;
    }

    /**
     * Calls the first argument with the others, as {@code pcall} does, and returns how many values it pushed: true and
     * the results, or false and the error.
     */
    public int callProtected() {
        Object function = any(1);
        int first = top;
        push(true).push(function);
        for (int n = 2; n <= arguments; n++) {
            push(get(n));
        }
        return lua().interpreter.callProtected(this, first, false, null);
    }

    /** Calls a function without arguments as {@code pcall} does, and returns how many values it pushed. */
    public int callProtected(LuaFunction function) {
        int first = top;
        push(true).push(function);
        return lua().interpreter.callProtected(this, first, false, null);
    }

    /** Calls a function without arguments as {@code xpcall} does, and returns how many values it pushed. */
    public int callProtected(@Nullable Object function, @Nullable Object handler) {
        int first = top;
        push(true).push(function);
        return lua().interpreter.callProtected(this, first, true, handler);
    }

    /** An error whose message, of any length, follows the position of the function {@code level} calls out. */
    public LuaError error(int level, LuaString message) {
        return new LuaError(buffer().add(lua().where(level)).add(message).finish());
    }

    public LuaError wrongType(int n, String expected) {
        return badArgument(n, expected + " expected, got " + (n > arguments ? "no value" : Values.typeName(get(n))));
    }

    public LuaError badArgument(int n, String problem) {
        Origin origin = depth == 0 ? null : thread.calls[depth - 1].callee();
        String name = origin == null ? "?" : origin.name();
        int shown = origin != null && origin.kind().equals("method") ? n - 1 : n;
        if (shown == 0 && n == 1) {
            return LuaError.of("calling '" + name + "' on bad self (" + problem + ")");
        }
        return LuaError.of("bad argument #" + shown + " to '" + name + "' (" + problem + ")");
    }

    /** Where an operand of the running instruction came from. */
    @Nullable
    Origin origin(int operand) {
        return closure == null || operand < 0 ? null : closure.script.origins[2 * (pc - 1) + operand];
    }

    private @Nullable Origin callee() {
        int op = closure == null ? Op.NOTE : Op.op(closure.script.code[pc - 1]);
        if (op != Op.CALL && op != Op.TAIL_CALL) {
            return null;
        }
        return origin(0) == null ? origin(1) : origin(0);
    }

    int line() {
        return closure == null ? 0 : closure.script.lines[Math.max(0, pc - 1)];
    }
}
