package dev.cinnabar.lua;

import java.util.List;

/** Runs scripts that allocate without end, one after another in one world, and prints how each ends. */
final class SmallHeap {
    static final List<String> GREEDY = List.of(
            "string.rep('x', 2^31)",
            "string.rep('0123456789', 1e9)",
            "local s = 'x' while true do s = s .. s end",
            "local t = {} for i = 1, 1e9 do t[i] = i + 0.5 end",
            "local t = {} for i = 1, 1e9 do t[i + 0.5] = i + 0.5 end",
            "local t = {} for i = 1, 1e9 do t['k' .. i] = {} end",
            "local t while true do t = {t} end",
            "local f while true do local g = f f = function() return g end end",
            "local t while true do t = {t, coroutine.create(function() end)} end",
            "local t while true do t = {t, string.gmatch('a', ('()'):rep(32))} end",
            "local t while true do t = {t, cjson.new()} end",
            "local t = {} for i = 1, 1e9 do local f, e = loadstring('return a.b + ' .. i) t[i] = f or error(e, 0) end",
            "local t, s = {}, ('x'):rep(1e6) for i = 1, 1e9 do t[i] = select(2, pcall(assert, false, s)) end",
            "local function f(...) return f(1, ...) + 1 end f()",
            "local function f(s) return #f(s .. 'x') end f(('x'):rep(1e5))",
            "local s = ('x'):rep(1e5) s:gsub('.', s)",
            "local t, s = {}, ('x'):rep(1e6) for i = 1, 1000 do t[i] = s end table.concat(t)",
            "local t = {('x'):rep(1000)} for i = 1, 40 do t = {t, t} end cjson.encode(t)",
            "cjson.decode('[' .. ('[1],'):rep(500000) .. '1]')",
            "cmsgpack.unpack('\\221\\255\\255\\255\\255' .. ('\\144'):rep(2e6))",
            "error(select(2, loadstring(('a=b.c '):rep(200000))), 0)",
            "local s = ('x'):rep(7e6) assert(false, s)",
            "local s = ('1'):rep(7e6) local t = {tonumber(s .. 'x')}",
            "local s = ('X'):rep(7e6) tonumber(s) local t = s:lower()",
            "local s = ('x'):rep(7e6) pcall(function() return _G[s] end) s = s .. s",
            "local s = ('x'):rep(7e6) pcall(collectgarbage, s) s = s .. s",
            "local s = ('x'):rep(7e6) coroutine.wrap(function() error(s, 0) end)()");

    private SmallHeap() {}

    public static void main(String[] arguments) {
        Lua lua = Cases.world(8 << 20);
        lua.protectGlobals();
        for (String source : GREEDY) {
            try {
                Cases.run(lua, source);
            } catch (LuaError error) {
                String message = error.getMessage();
                System.out.println(source + ": " + message.substring(0, Math.min(100, message.length())));
            }
        }
    }
}
