package dev.cinnabar.lua;

import org.jspecify.annotations.Nullable;

/** A Lua error, which {@code pcall} can catch. Host functions throw it to fail, and {@link Lua#call} throws it. */
public final class LuaError extends RuntimeException {
    // Calls stay on their coroutine's stack while the exception travels, so whoever catches it can still work out where
    // it was raised, and the thrower needs no context.
    private static final int NO_POSITION = -1;
    private static final LuaString NOT_ENOUGH_MEMORY = LuaString.of("not enough memory");

    private @Nullable Object value;
    private int level;
    private boolean outOfMemory;
    private @Nullable String source;
    private int line;

    /** An error that carries any value as it is. */
    public LuaError(@Nullable Object value) {
        this(value, NO_POSITION);
    }

    private LuaError(@Nullable Object value, int level) {
        super(null, null, false, false);
        this.value = value;
        this.level = level;
    }

    /** The usual error of a host function: the message will start with the chunk and line of its caller. */
    public static LuaError of(String message) {
        return new LuaError(LuaString.of(message), 1);
    }

    static LuaError inRunningFunction(String message) {
        return new LuaError(LuaString.of(message), 0);
    }

    static LuaError outOfMemory() {
        LuaError error = new LuaError(NOT_ENOUGH_MEMORY);
        error.outOfMemory = true;
        return error;
    }

    public @Nullable Object value() {
        return value;
    }

    public boolean isOutOfMemory() {
        return outOfMemory;
    }

    /** The chunk name of the innermost Lua function that was running, or null when there was none. */
    public @Nullable String source() {
        return source;
    }

    /** The line in {@link #source()}. */
    public int line() {
        return line;
    }

    @Override
    public String getMessage() {
        return Values.describe(value).excerpt();
    }

    /** Completes the error from the calls that it interrupted. */
    void locate(Lua lua) {
        if (level != NO_POSITION) {
            value = LuaString.of(lua.where(level) + value);
            level = NO_POSITION;
        }
        if (source == null) {
            source = lua.currentSource();
            line = lua.currentLine();
        }
    }
}
