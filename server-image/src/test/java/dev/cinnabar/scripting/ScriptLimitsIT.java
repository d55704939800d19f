package dev.cinnabar.scripting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts that ask for too much get an error, and the server lives on with its data, on the smallest heap. */
class ScriptLimitsIT {
    private static final String NO_MEMORY = "not enough memory";

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabarWithSmallHeap();

    @AutoClose
    private final RespClient client = SERVER.connect();

    @BeforeEach
    void store() {
        client.call("CONFIG", "SET", "script-memory-limit", 0, "maxmemory-resident", 0);
        client.call("SCRIPT", "FLUSH");
        client.call("FUNCTION", "FLUSH");
        client.call("FLUSHALL");
        client.call("SET", "key", "kept");
    }

    @AfterEach
    void theDataIsThereAndScriptsStillRun() {
        assertThat(client.call("EVAL", "return redis.call('get', 'key')", 0).text())
                .isEqualTo("kept");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            local t = {} for i = 1, 1e12 do t[i] = i + 0.5 end                        | not enough memory
            local t = {} while true do t = {t, {}} end                                | not enough memory
            local s = 'x' while true do s = s .. s end                                | not enough memory
            local t = {} for i = 1, 1e12 do t[i] = redis.call('get', 'key') end       | not enough memory
            local function f() return 1 + f() end f()                                 | stack overflow
            local function f() return ('x'):gsub('.', f) end f()                      | C stack overflow
            return cjson.decode(('['):rep(1e6))                                       | too many nested
            local t = {} for i = 1, 2e4 do t = {t} end return cjson.encode(t)         | excessive nesting
            return loadstring(('('):rep(1e5))()                                       | attempt to call a nil value
            local t = {('x'):rep(1e6)} for i = 1, 60 do t = {t, t} end return t       | reply is too large
            local t, s = {}, ('x'):rep(1e6) for i = 1, 7000 do t[i] = s end redis.call('del', unpack(t)) | arguments are too large
            redis.call('setrange', 'big', 2e7, 'x') return redis.call('get', 'big')   | reply is too large
            """)
    void excessEndsInAnError(String script, String error) {
        assertThat(client.call("EVAL", script, 0).error()).contains(error);
    }

    @Test
    void largeSourceAndLargeArgumentsAreRefused() {
        byte[] large = new byte[40 << 20];
        assertThat(client.call("EVAL", "return 1", 0, large).error()).contains(NO_MEMORY, "script-memory-limit");
        assertThat(client.call("EVAL", large, 0).error()).contains(NO_MEMORY);
        assertThat(client.call("FUNCTION", "LOAD", large).error()).contains("script-memory-limit");
    }

    @Test
    void aScriptThatWritesWithoutEndStopsAtTheCeiling() {
        client.call("CONFIG", "SET", "maxmemory-resident", "32mb");
        String script = "local v = ('x'):rep(2000) for i = 1, 1e12 do redis.call('set', i, v) end";
        assertThat(client.call("EVAL", script, 0).error()).startsWith("OOM").contains("maxmemory-resident");
        assertThat(info("allocator_resident")).isLessThanOrEqualTo(32 << 20);
    }

    @Test
    void theHeapHoldsAFullCacheAGreedyFunctionAndAGreedyScriptAtOnce() {
        String filler = "'" + "x".repeat(50_000) + "'";
        int loaded = 0;
        Reply reply;
        do {
            reply = client.call("SCRIPT", "LOAD", "return " + loaded++ + " or " + filler);
        } while (!reply.isError() && loaded < 1000);
        assertThat(reply.error()).startsWith("OOM").contains("script-memory-limit");
        assertThat(client.call("EVAL", "return #" + filler, 0).integer()).isEqualTo(50_000);
        assertThat(info("number_of_cached_scripts")).isEqualTo(loaded - 1);

        client.call("FUNCTION", "LOAD", """
                #!lua name=greedy
                local kept = {}
                redis.register_function('hoard', function() while true do kept[#kept + 1] = ('x'):rep(1e4) end end)""");
        assertThat(client.call("FCALL", "hoard", 0).error()).contains(NO_MEMORY);
        assertThat(client.call("EVAL", "local s = '' while true do s = s .. ('x'):rep(2e5) end", 0)
                        .error())
                .contains(NO_MEMORY);
        assertThat(client.call("FUNCTION", "LOAD", library("small", 1)).error()).contains("script-memory-limit");
        assertThat(client.call("FUNCTION", "DELETE", "greedy")).isEqualTo(Reply.ok());
        assertThat(client.call("FUNCTION", "LOAD", library("small", 1)).text()).isEqualTo("small");
    }

    @Test
    void scriptsOfEvalGiveWayAndLoadedOnesStay() {
        String loaded = client.call("SCRIPT", "LOAD", "return 'loaded'").text();
        String first =
                client.call("EVAL", "return redis.sha1hex('return 0')", 0).text();
        for (int i = 0; i < 200; i++) {
            client.call("EVAL", i == 0 ? "return 0" : "return " + i + " or '" + "x".repeat(50_000) + "'", 0);
        }
        assertThat(client.call("SCRIPT", "EXISTS", loaded, first).elements())
                .map(Reply::integer)
                .containsExactly(1L, 0L);
        assertThat(info("used_memory_scripts_eval")).isLessThanOrEqualTo(info("script_memory_limit") / 2);
    }

    @Test
    void aScriptsSourceIsShownWhileItIsCachedAndCountsTowardsTheBound() {
        String source = "#!lua flags=no-writes\nreturn 1 --" + "x".repeat(100_000);
        long before = info("used_memory_scripts_eval");
        String sha = client.call("SCRIPT", "LOAD", source).text();
        assertThat(client.call("SCRIPT", "SHOW", sha).text()).isEqualTo(source);
        assertThat(info("used_memory_scripts_eval") - before).isGreaterThan(source.length());
        assertThat(client.call("SCRIPT", "SHOW", sha.substring(1)).error()).startsWith("NOSCRIPT");
        client.call("SCRIPT", "FLUSH");
        assertThat(client.call("SCRIPT", "SHOW", sha).error()).startsWith("NOSCRIPT");
    }

    @Test
    void aLibraryPastTheBoundChangesNothing() {
        client.call("CONFIG", "SET", "script-memory-limit", "2mb");
        client.call("FUNCTION", "LOAD", library("one", 1));
        assertThat(client.call("FUNCTION", "LOAD", "REPLACE", library("one", 1_200_000))
                        .error())
                .startsWith("OOM");
        String endless = "#!lua name=one\nfor i = 1, 1e12 do redis.register_function('f' .. i, redis.log) end";
        assertThat(client.call("FUNCTION", "LOAD", "REPLACE", endless).error()).startsWith("ERR Error registering");
        assertThat(client.call("FCALL", "one", 0).integer()).isEqualTo(1);
    }

    @Test
    void aLimitThatTheHeapCannotHoldIsRefused() {
        assertThat(client.call("CONFIG", "SET", "script-memory-limit", "20mb").error())
                .contains("Java heap");
    }

    private static String library(String name, int keptBytes) {
        return "#!lua name=%s\nlocal s = ('x'):rep(%d) redis.register_function('%s', function() return #s end)"
                .formatted(name, keptBytes, name);
    }

    private long info(String field) {
        return InfoFields.number(client, field);
    }
}
