package dev.cinnabar.lua;

/** A function value: a {@link Closure} of Lua code, or a host function wrapped by {@link Lua#function}. */
public abstract sealed class LuaFunction extends HeapValue permits Closure, HostClosure {
    LuaFunction() {}
}
