package dev.cinnabar.lua;

/** Java code that Lua can call. */
@FunctionalInterface
public interface HostFunction {
    /** Runs the function and returns how many of the values last pushed on the call are its results. */
    int invoke(Call call);
}
