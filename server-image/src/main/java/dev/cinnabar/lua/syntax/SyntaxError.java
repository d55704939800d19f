package dev.cinnabar.lua.syntax;

/** A chunk that is not valid Lua, or that passes a limit. The message lacks the chunk's name and the line. */
public final class SyntaxError extends RuntimeException {
    private final int line;

    public SyntaxError(int line, String message) {
        super(message, null, false, false);
        this.line = line;
    }

    public int line() {
        return line;
    }
}
