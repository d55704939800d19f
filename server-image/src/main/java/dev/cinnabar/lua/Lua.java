package dev.cinnabar.lua;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** One Lua world: its globals, its budget, and the means to compile and call. It starts without any library. */
public final class Lua {
    /** The stack that a thread needs to run any script. Only the part that a script reaches takes memory. */
    public static final long THREAD_STACK_BYTES = 4 << 20;

    private static final int STEPS_PER_POLL = 10_000;
    private static final int NAME_WIDTH = 59;
    private static final int LONGEST_SHARED_NAME = 40;
    private static final int LONGEST_STRING = Integer.MAX_VALUE - 16;
    private static final Cell[] NO_UPVALUES = {};

    final Memory memory;
    final Interpreter interpreter;
    /** The coroutines that wait for the running one, the main one last. */
    final ArrayDeque<Coroutine> resumers = new ArrayDeque<>();

    Coroutine running;

    private final Metamethods operators;
    private final LuaTable registry;
    private final LuaTable stringMetatable;
    private final @Nullable LuaString[] names = new LuaString[1024];
    private LuaTable globals;
    private Runnable hook = () -> {};
    private long stepsToPoll = STEPS_PER_POLL;

    /** Makes a world whose live data, some 50 KiB of libraries included, may take {@code budgetBytes}. */
    public Lua(long budgetBytes) {
        memory = new Memory(this, Long.MAX_VALUE);
        operators = new Metamethods(this);
        interpreter = new Interpreter(this, memory, operators);
        registry = new LuaTable(memory, 0, 0);
        stringMetatable = new LuaTable(memory, 0, 0);
        globals = new LuaTable(memory, 0, 0);
        running = new Coroutine(this, null);
        memory.setBudget(budgetBytes);
    }

    /** The table in which newly loaded chunks find their globals. */
    public LuaTable globals() {
        return globals;
    }

    public void setGlobals(LuaTable globals) {
        this.globals = globals;
    }

    /** A table that scripts cannot see. What the host keeps here counts against the budget. */
    public LuaTable registry() {
        return registry;
    }

    public LuaTable stringMetatable() {
        return stringMetatable;
    }

    /**
     * Makes the globals and all tables reachable from them read-only, and reading a missing global an error. To change a
     * global afterwards, the host lifts {@link LuaTable#setReadOnly} for the moment.
     */
    public void protectGlobals() {
        protect(globals);
        stringMetatable.freeze();
    }

    /** Does to any table what {@link #protectGlobals} does to the globals. */
    public void protect(LuaTable table) {
        LuaTable guard = table();
        define(guard, "__index", call -> {
            LuaString name = Values.toText(call.get(2));
            if (name == null) {
                throw LuaError.of("Second argument to luaProtectedTableError must be a string or number");
            }
            throw LuaError.of("Script attempted to access nonexistent global variable '" + name.excerpt() + "'");
        });
        table.setMetatable(guard);
        table.freeze();
    }

    /**
     * Compiles source text, or throws {@link LuaError} with the syntax error.
     *
     * @param chunkName "@" or "=" and the name that error messages are to show
     */
    public Script compile(byte[] text, String chunkName) {
        try {
            return Compiler.chunk(this, text, chunkName);
        } finally {
            memory.settle();
        }
    }

    /** A function that runs a compiled chunk with the current globals. It can be called any number of times. */
    public Closure load(Script script) {
        memory.record(Closure.bytes(0));
        return new Closure(script, NO_UPVALUES, globals);
    }

    /** Calls a function and returns its first result. Host functions may use this too. */
    public @Nullable Object call(@Nullable Object function, @Nullable Object... arguments) {
        Coroutine thread = running;
        int depth = thread.depth;
        int slot = thread.top();
        try {
            thread.ensure(slot + 1 + arguments.length);
            thread.stack[slot] = function;
            System.arraycopy(arguments, 0, thread.stack, slot + 1, arguments.length);
            interpreter.call(thread, slot, arguments.length, 1);
            return thread.stack[slot];
        } catch (LuaError error) {
            error.locate(this);
            throw error;
        } finally {
            memory.settle();
            // An error leaves inner calls in place, for the handler of an xpcall further out to see.
            if (depth == 0) {
                thread.clear();
            }
        }
    }

    /** Reads {@code target[key]}, with metamethods. */
    public @Nullable Object index(@Nullable Object target, @Nullable Object key) {
        return operators.index(target, key);
    }

    /** Evaluates {@code a < b}, with metamethods. */
    public boolean less(@Nullable Object a, @Nullable Object b) {
        return operators.less(a, b, false);
    }

    public @Nullable LuaTable metatable(@Nullable Object value) {
        if (value instanceof LuaTable table) {
            return table.metatable;
        }
        if (value instanceof LuaString) {
            return stringMetatable;
        }
        return value instanceof Userdata userdata ? userdata.metatable : null;
    }

    public @Nullable Object metafield(@Nullable Object value, LuaString name) {
        LuaTable metatable = metatable(value);
        return metatable == null ? null : metatable.get(name);
    }

    /** As {@link Values#toNumber}, counting the work that a long string takes. */
    public @Nullable Double toNumber(@Nullable Object value) {
        if (value instanceof LuaString text) {
            owe(text.length() >> 3);
        }
        return Values.toNumber(value);
    }

    public LuaTable table() {
        return table(0, 0);
    }

    /** A table with room for a sequence of {@code items} and for {@code pairs} other keys. */
    public LuaTable table(int items, int pairs) {
        return new LuaTable(memory, items, pairs);
    }

    public LuaString string(String text) {
        charge(LuaString.OVERHEAD_BYTES + (long) text.length());
        return LuaString.of(text);
    }

    /** A string with a copy of some bytes. */
    public LuaString string(byte[] bytes, int from, int to) {
        byte[] copy = allocate(to - from);
        System.arraycopy(bytes, from, copy, 0, copy.length);
        return new LuaString(copy);
    }

    /** Charges for a string and returns its bytes, to be filled and then passed to {@link #adopt}. */
    public byte[] allocate(long length) {
        if (length > LONGEST_STRING) {
            throw LuaError.outOfMemory();
        }
        charge(LuaString.OVERHEAD_BYTES + length);
        owe(length >> 6);
        return new byte[(int) length];
    }

    /** A string that takes over bytes from {@link #allocate}. */
    public LuaString adopt(byte[] allocated) {
        return new LuaString(allocated);
    }

    /** A string for a table key. Short ones are mostly shared with scripts' constants, which makes look-ups quicker. */
    public LuaString name(String text) {
        LuaString name = LuaString.of(text);
        if (text.length() > LONGEST_SHARED_NAME) {
            return name;
        }
        int slot = name.hashCode() & (names.length - 1);
        LuaString known = names[slot];
        if (known != null && known.equals(name)) {
            return known;
        }
        names[slot] = name;
        return name;
    }

    /** Wraps Java code as a function value. */
    public LuaFunction function(HostFunction body) {
        return function(body, 0);
    }

    /** Wraps Java code that keeps some bytes of its own state, and some Lua values, alive. */
    public LuaFunction function(HostFunction body, int stateBytes, Object... held) {
        charge((long) HostClosure.BYTES + stateBytes);
        return new HostClosure(body, stateBytes, held);
    }

    /** Puts a host function in a table. */
    public void define(LuaTable table, String name, HostFunction body) {
        table.put(name(name), function(body));
    }

    public Userdata userdata(@Nullable LuaTable metatable) {
        charge(Userdata.BYTES);
        return new Userdata(metatable);
    }

    public Coroutine coroutine(Closure body) {
        return new Coroutine(this, body);
    }

    /** The running coroutine, or null outside any. */
    public @Nullable Coroutine runningCoroutine() {
        return resumers.isEmpty() ? null : running;
    }

    /** Sets what runs every so many steps. It may throw {@link ScriptKilled}, and must not run Lua code. */
    public void setHook(Runnable hook) {
        this.hook = hook;
    }

    /** Counts steps of work, and runs the hook when it is due. Host functions call this in their long loops. */
    public void work(int steps) {
        stepsToPoll -= steps;
        if (stepsToPoll < 0) {
            stepsToPoll = STEPS_PER_POLL;
            hook.run();
        }
    }

    /** Counts steps of work, and leaves the hook to the next {@link #work}. */
    void owe(long steps) {
        stepsToPoll -= steps;
    }

    /** Accounts for memory that a host function is about to allocate, or throws "not enough memory". */
    public void charge(long bytes) {
        memory.charge(bytes);
    }

    /** Tells the budget that the values which the running host function has made are garbage, or reachable from Lua. */
    public void forgetTemporaries() {
        memory.settle();
    }

    /** The value of an error that is about to be handed to a script, whose message now counts against the budget. */
    public @Nullable Object caught(LuaError error) {
        error.locate(this);
        if (error.value() instanceof LuaString message) {
            memory.record(LuaString.OVERHEAD_BYTES + (long) message.length());
        }
        return error.value();
    }

    public void setMemoryBudget(long bytes) {
        memory.setBudget(bytes);
    }

    /** The live bytes at the last measurement, plus all that was allocated since. */
    public long usedBytes() {
        return memory.estimate();
    }

    /** Measures what is live, and clears weak tables of the rest. */
    public void collectGarbage() {
        memory.settle();
        memory.collect();
    }

    /** The chunk name of the innermost running Lua function, or null when there is none. */
    public @Nullable String currentSource() {
        Call call = innermostLuaCall();
        return call == null || call.closure == null ? null : call.closure.script.source;
    }

    /** The line that the innermost Lua function has reached, or 0 when there is none. */
    public int currentLine() {
        Call call = innermostLuaCall();
        return call == null ? 0 : call.line();
    }

    /** "chunk:line: " for the function {@code level} calls out from the running one, or "" if that is not in Lua. */
    public String where(int level) {
        Call call = callAt(level);
        return call == null || call.closure == null
                ? ""
                : Script.shortName(call.closure.script.source, NAME_WIDTH) + ":" + call.line() + ": ";
    }

    /** The function {@code level} calls out from the running one; null if a tail call replaced it or there is none. */
    public @Nullable LuaFunction functionAt(int level) {
        Call call = callAt(level);
        return call != null && running.stack[call.slot] instanceof LuaFunction function ? function : null;
    }

    /** How many levels of calls there are, those that tail calls replaced included. */
    public long levels() {
        long levels = running.depth;
        for (int i = 0; i < running.depth; i++) {
            levels += running.calls[i].tailCalls;
        }
        return levels;
    }

    private @Nullable Call callAt(long level) {
        for (int i = running.depth - 1; i >= 0 && level >= 0; i--) {
            if (level == 0) {
                return running.calls[i];
            }
            level -= 1L + running.calls[i].tailCalls;
        }
        return null;
    }

    private @Nullable Call innermostLuaCall() {
        for (int i = running.depth - 1; i >= 0; i--) {
            if (running.calls[i].closure != null) {
                return running.calls[i];
            }
        }
        return null;
    }

    void traceRoots(Census census) {
        census.reach(globals);
        census.reach(registry);
        census.reach(stringMetatable);
        census.reach(running);
        resumers.forEach(census::reach);
    }
}
