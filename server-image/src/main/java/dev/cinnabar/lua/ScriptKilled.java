package dev.cinnabar.lua;

/** Thrown by the host, from its hook or a host function, to end a script. Nothing in Lua can catch it. */
public final class ScriptKilled extends RuntimeException {
    public ScriptKilled(String reason) {
        super(reason, null, false, false);
    }
}
