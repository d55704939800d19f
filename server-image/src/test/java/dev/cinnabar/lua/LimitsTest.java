package dev.cinnabar.lua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private final Lua lua = Cases.world(8 << 20);

    @Test
    void greedyScriptsFailBeforeASmallHeapDoes(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx24m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        assertThat(Files.readAllLines(output))
                .containsExactlyElementsOf(SmallHeap.GREEDY.stream()
                        .map(source -> source + ": not enough memory")
                        .toList());
        assertThat(child.exitValue()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for i = 1, 500000 do local t = {i, tostring(i), function() return i end} end",
                "local s = '' for i = 1, 10000 do s = s .. '0123456789' end",
                "local q = {} for i = 1, 1000000 do q[i] = i q[i - 10] = nil end",
                "for i = 1, 200 do cjson.decode(cjson.encode({('x'):rep(500000)})) end",
                "('x'):rep(500000):gsub('.', function(c) return c .. c end)",
                "('x'):rep(500000):gsub('(.)', '%1')",
                "('x'):rep(500000):gsub('.', {})",
                "for i = 1, 100000 do coroutine.wrap(function() coroutine.yield() end)() end",
                "local keep = {} for i = 1, 8000 do keep[i] = coroutine.wrap(function() coroutine.yield() end)"
                        + " keep[i]() end",
                "assert(not pcall(function() local t = {} while true do t = {t} end end)) local s = ('x'):rep(4000000)"
            })
    void scriptsThatKeepLittleSucceed(String source) {
        assertThat(Cases.run(lua, source + " return true")).isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while true do end",
                "repeat until false",
                "for i = 1, math.huge do end",
                "local function f() return f() end f()",
                "while true do pcall(function() while true do end end) end",
                "xpcall(error, function() while true do end end)",
                "coroutine.resume(coroutine.create(function() while true do end end))",
                "load(function() while true do end end)",
                "pcall(string.find, ('a'):rep(100), ('a*'):rep(30) .. 'b')",
                "string.find(('a'):rep(2000000), ('a'):rep(1000000) .. 'b', 1, true)",
                "table.insert({}, -2000000000, 1)",
                "local t = {} for i = 1, 15 do t = {t, t, t, t, t, t} end cmsgpack.pack(t)"
            })
    void theHookKillsAnyScriptAndTheWorldLivesOn(String source) {
        AtomicInteger polls = new AtomicInteger();
        lua.setHook(() -> {
            if (polls.incrementAndGet() == 20) {
                throw new ScriptKilled("killed at line " + lua.currentLine());
            }
        });
        assertThatThrownBy(() -> Cases.run(lua, source))
                .isInstanceOf(ScriptKilled.class)
                .hasMessage("killed at line 1");
        assertThat(Cases.run(lua, "return coroutine.running() == nil and pcall(type, 1)"))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "local function f() f() end f() => stack overflow",
                "local function f() string.gsub('a', '.', f) end f() => C stack overflow",
                "local function f() table.sort({1, 2}, f) end f() => C stack overflow",
                "local function f() coroutine.wrap(f)() end f() => C stack overflow",
                "local function f() error(select(2, pcall(f)), 0) end f() => C stack overflow",
                "local function f() f() end error(select(2, xpcall(f, f))) => error in error handling",
                "assert(loadstring('return ' .. ('{'):rep(100000))) => too many syntax levels",
                "assert(loadstring(('do '):rep(100000))) => too many syntax levels",
                "assert(loadstring(('function f() '):rep(100000))) => too many syntax levels",
                "assert(loadstring('return a' .. ('+a'):rep(10000))) => too many syntax levels",
                "assert(loadstring('a' .. ('()'):rep(10000))) => too many syntax levels",
                "assert(loadstring('if a' .. (' or a'):rep(10000) .. ' then end')) => too many syntax levels",
                "assert(loadstring('f(1' .. (',1'):rep(300) .. ')')) => too complex",
                "('a'):rep(100000):find(('a?'):rep(100000)) => pattern too complex",
                "local j = cjson.new() j.decode_max_depth(1e9) j.decode(('['):rep(100000)) => too many nested",
                "local j, t = cjson.new(), {} t.t = t j.encode_max_depth(1e9) j.encode(t) => excessive nesting",
                "cmsgpack.unpack(('\\145'):rep(100000)) => nested too deeply"
            })
    void nestingEndsInALuaErrorEvenFromDeepInside(String example) {
        String[] parts = example.split(" => ", -1);
        String source = "local function deep(n) if n == 0 then " + parts[0]
                + " else string.gsub('a', '.', function() deep(n - 1) end) end end deep(190)";
        FutureTask<Boolean> task = new FutureTask<>(() -> Cases.run(lua, source) == null);
        new Thread(null, task, "lua", Lua.THREAD_STACK_BYTES).start();
        assertThatThrownBy(task::get).cause().isInstanceOf(LuaError.class).hasMessageContaining(parts[1]);
    }
}
