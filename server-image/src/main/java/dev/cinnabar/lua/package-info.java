/**
 * Lua 5.1 for scripts that run inside the engine: a compiler to register code, its interpreter, and the values they
 * share with the host. Uses only {@code dev.cinnabar.lua.syntax}.
 *
 * {@snippet :
 * Lua lua = new Lua(8 << 20);                        // the memory budget, in bytes
 * Libraries.install(lua);
 * lua.define(lua.globals(), "twice", call -> call.result(2 * call.number(1)));
 * lua.protectGlobals();
 * Closure script = lua.load(lua.compile(source, "@user_script"));   // once
 * Object result = lua.call(script);                  // many times
 * }
 *
 * <h2>Values</h2>
 *
 * Nil is {@code null}; the rest are {@code Boolean}, {@code Double}, {@link LuaString}, {@link LuaTable}, {@link
 * LuaFunction}, {@link Coroutine} and {@link Userdata}. {@link Lua} makes strings and tables, and {@link Values} converts.
 * A Java {@code String} in this API holds one byte in each char. A {@link HostFunction} reads its arguments from a {@link
 * Call}, which allocates nothing, and fails by throwing {@link LuaError}. The same exception leaves {@link Lua#call}, with
 * the error value, the source and the line.
 *
 * <h2>Limits</h2>
 *
 * <ul>
 *   <li><b>Memory.</b> The budget bounds what is reachable from the globals, {@link Lua#registry()} and the running
 *       calls, plus all that the running host function has made. Sizes are overestimates, but live data can pass the
 *       budget by an eighth before it is noticed, and growing storage is held twice for a moment: leave twice the
 *       budget free on the heap. What only the host refers to, compiled scripts included, is the host's to bound.
 *   <li><b>Time.</b> The hook of {@link Lua#setHook} runs about every 10,000 steps, a step being a loop iteration, a call
 *       or a like amount of library work. It stops the script by throwing {@link ScriptKilled}.
 *   <li><b>Depth.</b> Lua calls nest 20,000 deep, on the heap. Calls through host functions, metamethods and coroutines
 *       nest 200 deep, as does syntax; operator chains, patterns, JSON and MessagePack 1,000. All of these at once fit a
 *       thread stack of {@link Lua#THREAD_STACK_BYTES}.
 * </ul>
 *
 * One thread at a time may use a {@link Lua} and its values. Tables iterate over their sequence first and then in order
 * of insertion. {@code __gc} is never called.
 */
@NullMarked
package dev.cinnabar.lua;

import org.jspecify.annotations.NullMarked;
