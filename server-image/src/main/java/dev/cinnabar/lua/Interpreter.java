package dev.cinnabar.lua;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs compiled code. A call from Lua to Lua stays in one loop; only calls made by Java code use the Java stack. */
final class Interpreter {
    private static final int MAX_NESTING = 200;
    private static final int NESTING_FOR_HANDLERS = 20;
    private static final LuaString COUNT_FIELD = LuaString.of("n");
    private static final LuaString HANDLER_FAILED = LuaString.of("error in error handling");

    /** How many calls made by Java code are in progress. */
    int nesting;

    private final Lua lua;
    private final Memory memory;
    private final Metamethods operators;

    Interpreter(Lua lua, Memory memory, Metamethods operators) {
        this.lua = lua;
        this.memory = memory;
        this.operators = operators;
    }

    /** Goes one level deeper on the Java stack, and returns the level to restore. */
    int nest() {
        if (nesting >= MAX_NESTING + (lua.running.handlers > 0 ? NESTING_FOR_HANDLERS : 0)) {
            throw LuaError.inRunningFunction("C stack overflow");
        }
        return nesting++;
    }

    /** Calls the function in a slot with the values after it, and leaves the results from that slot on. */
    void call(Coroutine thread, int slot, int arguments, int wantedResults) {
        int outer = nest();
        try {
            int floor = thread.depth;
            if (begin(thread, slot, arguments, wantedResults)) {
                run(thread, floor);
            }
        } finally {
            nesting = outer;
        }
    }

    /** Calls what a host function pushed after the true in slot {@code first}, and returns the count from there on. */
    int callProtected(Call host, int first, boolean handled, @Nullable Object handler) {
        Coroutine thread = host.thread;
        try {
            call(thread, first + 1, host.top - first - 2, Op.ALL);
            host.top = thread.openTop;
        } catch (LuaError error) {
            Object value = lua.caught(error);
            if (handled && !error.isOutOfMemory()) {
                value = handle(thread, handler, value);
            }
            thread.unwindTo(host.depth + 1);
            host.top = first;
            thread.openTop = first;
            host.push(false).push(value);
        }
        return host.top - first;
    }

    private @Nullable Object handle(Coroutine thread, @Nullable Object handler, @Nullable Object value) {
        thread.handlers++;
        try {
            return handler instanceof LuaFunction ? lua.call(handler, value) : HANDLER_FAILED;
        } catch (LuaError _) {
            return HANDLER_FAILED;
        } finally {
            thread.handlers--;
        }
    }

    /** Starts a call. Returns false when it is already over, as that of a host function is unless it yields. */
    boolean begin(Coroutine thread, int slot, int arguments, int wantedResults) {
        thread.openTop = slot + 1 + arguments;
        lua.work(1 + (arguments >> 3));
        memory.settle();
        memory.charge(0);
        Object function = thread.stack[slot];
        if (function instanceof Closure closure) {
            enter(thread, closure, slot, arguments, wantedResults);
            return true;
        }
        if (function instanceof HostClosure host) {
            Call call = thread.enter(null, slot, slot + 1, slot + 1 + arguments, arguments, wantedResults);
            int results = host.body.invoke(call);
            memory.settle();
            if (results == Coroutine.YIELD) {
                return true;
            }
            thread.leave(call, call.top - results, results);
            return false;
        }
        insertCallHandler(thread, slot, arguments);
        return begin(thread, slot, arguments + 1, wantedResults);
    }

    private void insertCallHandler(Coroutine thread, int slot, int arguments) {
        LuaFunction handler = operators.callHandler(thread.stack[slot]);
        thread.ensure(slot + arguments + 2);
        System.arraycopy(thread.stack, slot, thread.stack, slot + 1, arguments + 1);
        thread.stack[slot] = handler;
    }

    /** A vararg function's registers start after its arguments, so that the extra ones stay where they are. */
    private static Call enter(Coroutine thread, Closure closure, int slot, int arguments, int wantedResults) {
        Script script = closure.script;
        int base = slot + 1 + (script.vararg ? arguments : 0);
        Call call = thread.enter(closure, slot, base, base + script.registers, arguments, wantedResults);
        @Nullable Object[] stack = thread.stack;
        for (int i = script.vararg ? 0 : arguments; i < script.parameters; i++) {
            stack[base + i] = i < arguments ? stack[slot + 1 + i] : null;
        }
        return call;
    }

    private boolean tailCall(Coroutine thread, Call call, int slot, int arguments) {
        if (!(thread.stack[slot] instanceof LuaFunction)) {
            insertCallHandler(thread, slot, arguments++);
        }
        if (!(thread.stack[slot] instanceof Closure closure)) {
            return begin(thread, slot, arguments, Op.ALL);
        }
        thread.openTop = slot + 1 + arguments;
        lua.work(1 + (arguments >> 3));
        int replaced = Math.max(call.tailCalls, call.tailCalls + 1);
        System.arraycopy(thread.stack, slot, thread.stack, call.slot, arguments + 1);
        thread.depth--;
        enter(thread, closure, call.slot, arguments, call.wantedResults).tailCalls = replaced;
        return true;
    }

    /** Runs until only {@code floor} calls remain, or the coroutine yields. */
    void run(Coroutine thread, int floor) {
        while (thread.depth > floor) {
            Call call = thread.calls[thread.depth - 1];
            Closure closure = call.closure;
            if (closure == null) {
                return;
            }
            execute(thread, call, closure);
        }
    }

    // Runs one call until it returns or enters another. Anything that can run other code may replace the stack, so the
    // stack is read afresh for each instruction and such results are stored through `set`. The JIT ignores methods of
    // more than 8,000 bytes: rare work belongs in helpers.
    private void execute(Coroutine thread, Call call, Closure closure) {
        long[] code = closure.script.code;
        @Nullable Object[] constants = closure.script.constants;
        int base = call.base;
        int pc = call.pc;
        while (true) {
            long instruction = code[pc++];
            call.pc = pc;
            @Nullable Object[] stack = thread.stack;
            int a = base + Op.a(instruction);
            int b = Op.b(instruction);
            int c = Op.c(instruction);
            int op = Op.op(instruction);
            switch (op) {
                case Op.MOVE -> stack[a] = value(stack, base, constants, b);
                case Op.NEW_CELL -> {
                    memory.charge(Cell.BYTES);
                    stack[a] = new Cell(stack[a]);
                }
                case Op.GET_CELL -> stack[a] = cell(stack[base + b]).value;
                case Op.SET_CELL -> cell(stack[a]).value = value(stack, base, constants, b);
                case Op.GET_UPVALUE -> stack[a] = closure.upvalues[b].value;
                case Op.SET_UPVALUE -> closure.upvalues[a - base].value = value(stack, base, constants, b);
                case Op.GET_GLOBAL -> set(thread, a, field(closure.environment, constants[~b]));
                case Op.SET_GLOBAL -> assign(closure.environment, constants[~b], value(stack, base, constants, c));
                case Op.GET_FIELD -> set(thread, a, field(stack[base + b], constants[~c]));
                case Op.GET_INDEX -> set(thread, a, index(stack[base + b], value(stack, base, constants, c)));
                case Op.SET_INDEX ->
                    assign(stack[a], value(stack, base, constants, b), value(stack, base, constants, c));
                case Op.METHOD -> {
                    Object receiver = stack[base + b];
                    set(thread, a, operators.index(receiver, constants[~c]));
                    set(thread, a + 1, receiver);
                }
                case Op.NEW_TABLE -> {
                    memory.settle();
                    stack[a] = new LuaTable(memory, b, c);
                }
                case Op.SET_LIST -> setList(stack, a, b == Op.ALL ? thread.openTop - a - 1 : b, c);
                case Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.MODULO, Op.POWER, Op.NEGATE -> {
                    Object left = value(stack, base, constants, b);
                    Object right = value(stack, base, constants, c);
                    if (left instanceof Double x && right instanceof Double y) {
                        stack[a] = Metamethods.compute(op, x, y);
                    } else {
                        set(thread, a, operators.arithmetic(op, left, right));
                    }
                }
                case Op.NOT -> stack[a] = !Values.isTrue(value(stack, base, constants, b));
                case Op.LENGTH -> set(thread, a, operators.length(value(stack, base, constants, b)));
                case Op.CONCAT -> {
                    set(thread, a, operators.concat(thread, base + b, c));
                    pc += (c + 1) / 2;
                }
                case Op.JUMP -> pc = c;
                case Op.LOOP -> pc = loop(pc, c);
                case Op.TEST -> {
                    if (Values.isTrue(value(stack, base, constants, b)) == (a != base)) {
                        pc = c;
                    }
                }
                case Op.EQUAL, Op.LESS, Op.LESS_OR_EQUAL -> {
                    boolean holds = compare(op, value(stack, base, constants, b), value(stack, base, constants, c));
                    pc = holds == (a != base) ? Op.c(code[pc]) : pc + 1;
                }
                case Op.CALL -> {
                    if (begin(thread, a, b == Op.ALL ? thread.openTop - a - 1 : b, c)) {
                        return;
                    }
                }
                case Op.TAIL_CALL -> {
                    if (tailCall(thread, call, a, b == Op.ALL ? thread.openTop - a - 1 : b)) {
                        return;
                    }
                }
                case Op.RETURN -> {
                    thread.leave(call, a, b == Op.ALL ? thread.openTop - a : b);
                    return;
                }
                case Op.VARARGS -> varargs(thread, call, closure.script, a, b);
                case Op.ARG_TABLE -> stack[a] = argTable(stack, call, closure.script);
                case Op.CLOSURE -> stack[a] = close(closure, closure.script.functions[b], stack, base);
                case Op.COUNT_FIRST -> {
                    if (!firstRound(stack, a)) {
                        pc = c;
                    }
                }
                case Op.COUNT_NEXT -> {
                    if (nextRound(stack, a)) {
                        pc = loop(pc, c);
                    }
                }
                case Op.ITERATE -> {
                    if (stack[a + 3] != null) {
                        stack[a + 2] = stack[a + 3];
                        pc = loop(pc, c);
                    }
                }
                default -> throw new IllegalStateException("instruction " + op);
            }
        }
    }

    /** Counts one round of a loop, a long body as several steps, and returns its start. */
    private int loop(int end, int start) {
        lua.work(1 + ((end - start) >> 4));
        return start;
    }

    private static @Nullable Object value(
            @Nullable Object[] stack, int base, @Nullable Object[] constants, int operand) {
        return operand >= 0 ? stack[base + operand] : constants[~operand];
    }

    private static void set(Coroutine thread, int slot, @Nullable Object value) {
        thread.stack[slot] = value;
    }

    private static Cell cell(@Nullable Object register) {
        return (Cell) Objects.requireNonNull(register);
    }

    private static double number(@Nullable Object register) {
        return (Double) Objects.requireNonNull(register);
    }

    private @Nullable Object field(@Nullable Object target, @Nullable Object key) {
        Object value = target instanceof LuaTable table && key instanceof LuaString name ? table.get(name) : null;
        return value != null ? value : operators.index(target, key);
    }

    private @Nullable Object index(@Nullable Object target, @Nullable Object key) {
        return target instanceof LuaTable table && table.metatable == null
                ? table.get(key)
                : operators.index(target, key);
    }

    private void assign(@Nullable Object target, @Nullable Object key, @Nullable Object value) {
        memory.settle();
        if (target instanceof LuaTable table && table.metatable == null) {
            table.put(key, value);
        } else {
            operators.assign(target, key, value);
        }
    }

    private boolean compare(int op, @Nullable Object left, @Nullable Object right) {
        if (left instanceof Double x && right instanceof Double y) {
            return op == Op.EQUAL ? x.doubleValue() == y.doubleValue() : op == Op.LESS ? x < y : x <= y;
        }
        return op == Op.EQUAL ? operators.equal(left, right) : operators.less(left, right, op == Op.LESS_OR_EQUAL);
    }

    private static void setList(@Nullable Object[] stack, int slot, int count, int firstIndex) {
        ((LuaTable) Objects.requireNonNull(stack[slot])).putAll(firstIndex, stack, slot + 1, count);
    }

    private static void varargs(Coroutine thread, Call call, Script script, int target, int wanted) {
        int available = Math.max(0, call.arguments - script.parameters);
        int count = wanted == Op.ALL ? available : wanted;
        thread.ensure(target + count);
        for (int i = 0; i < count; i++) {
            thread.stack[target + i] = i < available ? thread.stack[call.base - available + i] : null;
        }
        thread.openTop = target + count;
    }

    private LuaTable argTable(@Nullable Object[] stack, Call call, Script script) {
        int count = Math.max(0, call.arguments - script.parameters);
        LuaTable table = new LuaTable(memory, count, 1);
        table.putAll(1, stack, call.base - count, count);
        table.put(COUNT_FIELD, Values.number(count));
        return table;
    }

    private Closure close(Closure outer, Script script, @Nullable Object[] stack, int base) {
        memory.settle();
        memory.charge(Closure.bytes(script.captures.length));
        Cell[] cells = new Cell[script.captures.length];
        for (int i = 0; i < cells.length; i++) {
            int capture = script.captures[i];
            cells[i] = capture >= 0 ? cell(stack[base + capture]) : outer.upvalues[~capture];
        }
        return new Closure(script, cells, outer.environment);
    }

    private boolean firstRound(@Nullable Object[] stack, int control) {
        for (int i = 0; i < 3; i++) {
            Double number = lua.toNumber(stack[control + i]);
            if (number == null) {
                throw LuaError.inRunningFunction(
                        "'for' " + List.of("initial value", "limit", "step").get(i) + " must be a number");
            }
            stack[control + i] = number;
        }
        // Lua 5.1 steps back and then forth, which shows in the rounding of fractional steps.
        stack[control] = number(stack[control]) - number(stack[control + 2]);
        return nextRound(stack, control);
    }

    private static boolean nextRound(@Nullable Object[] stack, int control) {
        double step = number(stack[control + 2]);
        double index = number(stack[control]) + step;
        double limit = number(stack[control + 1]);
        if (step > 0 ? index <= limit : limit <= index) {
            Double boxed = index;
            stack[control] = boxed;
            stack[control + 3] = boxed;
            return true;
        }
        return false;
    }
}
