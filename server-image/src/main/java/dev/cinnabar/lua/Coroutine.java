package dev.cinnabar.lua;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stack of values and calls. It lives on the heap, so a suspended coroutine holds no thread and no Java stack. */
public final class Coroutine extends HeapValue {
    /** What a host function returns in place of a count of results to suspend its coroutine. */
    static final int YIELD = -1;

    private static final int MAX_CALLS = 20_000;
    private static final int CALLS_FOR_HANDLERS = 200;
    private static final int OVERHEAD_BYTES = 96;
    private static final int KEPT_SLOTS = 1024;
    private static final Call[] NO_CALLS = {};

    /** The states that {@code coroutine.status} names. */
    public enum Status {
        SUSPENDED,
        RUNNING,
        NORMAL,
        DEAD
    }

    final Lua lua;

    @Nullable
    Object[] stack = {};

    Call[] calls = NO_CALLS;
    int depth;
    /** The end of the values that are being passed to or from a call, which may lie beyond every call's registers. */
    int openTop;
    /** How many error handlers are running; they may go a little deeper than the limit. */
    int handlers;

    private Status status = Status.SUSPENDED;
    /** No slot from here on holds anything. */
    private int touched;

    private int nestingAtResume;

    Coroutine(Lua lua, @Nullable Closure body) {
        this.lua = lua;
        lua.memory.charge(OVERHEAD_BYTES);
        ensure(8);
        stack[0] = body;
        openTop = 1;
    }

    public Status status() {
        return status;
    }

    /**
     * Runs this suspended coroutine with the caller's arguments from {@code firstArgument} on, pushes what it yields or
     * returns, and returns their count. An error in the coroutine ends it and is thrown on.
     */
    public int resume(Call caller, int firstArgument) {
        if (status != Status.SUSPENDED) {
            throw new IllegalStateException("coroutine is " + status);
        }
        int count = Math.max(0, caller.arguments - firstArgument + 1);
        int first = depth == 0 ? 1 : calls[depth - 1].base;
        ensure(first + count);
        System.arraycopy(caller.thread.stack, caller.base + firstArgument - 1, stack, first, count);
        openTop = first + count;
        run(caller.thread, first, count);
        first = status == Status.DEAD ? 0 : calls[depth - 1].base;
        count = status == Status.DEAD ? openTop : calls[depth - 1].arguments;
        for (int i = 0; i < count; i++) {
            caller.push(stack[first + i]);
        }
        if (status == Status.DEAD) {
            clear();
        }
        return count;
    }

    private void run(Coroutine resumer, int first, int count) {
        Interpreter interpreter = lua.interpreter;
        int nesting = interpreter.nest();
        nestingAtResume = nesting + 1;
        resumer.status = Status.NORMAL;
        status = Status.RUNNING;
        lua.resumers.push(resumer);
        lua.running = this;
        try {
            if (depth == 0) {
                interpreter.begin(this, 0, count, Op.ALL);
            } else {
                leave(calls[depth - 1], first, count);
            }
            interpreter.run(this, 0);
        } catch (LuaError error) {
            error.locate(lua);
            clear();
            throw error;
        } finally {
            if (status == Status.RUNNING) {
                status = Status.DEAD;
            }
            resumer.status = Status.RUNNING;
            lua.running = lua.resumers.pop();
            interpreter.nesting = nesting;
        }
    }

    /** Suspends the running coroutine, which yields the call's arguments. The host function must return the result. */
    public static int suspend(Call call) {
        Coroutine thread = call.thread;
        if (thread.nestingAtResume != thread.lua.interpreter.nesting) {
            throw LuaError.inRunningFunction("attempt to yield across metamethod/C-call boundary");
        }
        thread.status = Status.SUSPENDED;
        return YIELD;
    }

    void ensure(int slots) {
        if (slots > touched) {
            if (slots > stack.length) {
                int capacity = slots + slots / 2;
                lua.memory.charge((long) (capacity - stack.length) * Memory.SLOT_BYTES);
                stack = Arrays.copyOf(stack, capacity);
            }
            touched = slots;
        }
    }

    /** Adds a call whose slots end at {@code top}. */
    Call enter(@Nullable Closure closure, int slot, int base, int top, int arguments, int wantedResults) {
        if (depth >= MAX_CALLS && (handlers == 0 || depth >= MAX_CALLS + CALLS_FOR_HANDLERS)) {
            throw LuaError.inRunningFunction("stack overflow");
        }
        if (depth == calls.length) {
            growCalls();
        }
        ensure(top);
        Call call = calls[depth++];
        call.closure = closure;
        call.slot = slot;
        call.base = base;
        call.top = top;
        call.arguments = arguments;
        call.wantedResults = wantedResults;
        call.pc = 0;
        call.tailCalls = 0;
        return call;
    }

    private void growCalls() {
        int capacity = depth + depth / 2 + 2;
        lua.memory.charge((long) (capacity - depth) * Call.BYTES);
        calls = Arrays.copyOf(calls, capacity);
        for (int i = depth; i < capacity; i++) {
            calls[i] = new Call(this, i);
        }
    }

    /** Ends the innermost call, moving its results to where its caller wants them. */
    void leave(Call call, int first, int count) {
        @Nullable Object[] slots = stack;
        int wanted = call.wantedResults == Op.ALL ? count : call.wantedResults;
        for (int i = 0; i < wanted; i++) {
            slots[call.slot + i] = i < count ? slots[first + i] : null;
        }
        openTop = call.slot + wanted;
        call.closure = null;
        depth--;
    }

    void unwindTo(int newDepth) {
        while (depth > newDepth) {
            calls[--depth].closure = null;
        }
    }

    /** The first slot that the innermost call does not use. */
    int top() {
        return depth == 0 ? 0 : calls[depth - 1].top;
    }

    /** Forgets all calls and values, and gives back a stack that grew large. */
    void clear() {
        unwindTo(0);
        if (stack.length > KEPT_SLOTS) {
            stack = new Object[KEPT_SLOTS];
            calls = NO_CALLS;
        } else {
            Arrays.fill(stack, 0, touched, null);
        }
        touched = 0;
        openTop = 0;
    }

    @Override
    long trace(Census census) {
        // A call's slots start above all that its callers still need, so what lies beyond them is stale.
        int end = Math.min(touched, Math.max(top(), openTop));
        for (int i = 0; i < end; i++) {
            census.reach(stack[i]);
        }
        Arrays.fill(stack, end, touched, null);
        return OVERHEAD_BYTES + (long) stack.length * Memory.SLOT_BYTES + (long) calls.length * Call.BYTES;
    }
}
