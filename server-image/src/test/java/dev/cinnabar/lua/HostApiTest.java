package dev.cinnabar.lua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class HostApiTest {
    private final Lua lua = Cases.world(1 << 20);

    @Test
    void aCompiledScriptRunsManyTimesAndCallsTheHost() {
        lua.define(lua.globals(), "twice", call -> call.result(2 * call.number(1)));
        Closure script = lua.load(lua.compile(LuaString.of("return twice(...)").bytes(), "@user_script"));
        for (int i = 0; i < 3; i++) {
            assertThat(lua.call(script, Values.number(i))).isEqualTo(2.0 * i);
        }
        assertThatThrownBy(() -> lua.call(script, true))
                .hasMessage("user_script:1: bad argument #1 to 'twice' (number expected, got boolean)");
    }

    @Test
    void anErrorTellsItsValueSourceAndLine() {
        LuaTable reply = lua.table();
        lua.define(lua.globals(), "fail", _ -> {
            throw new LuaError(reply);
        });
        assertThatThrownBy(() -> Cases.run(lua, "local function f()\n\nfail()\nend\nf()"))
                .isInstanceOfSatisfying(LuaError.class, error -> {
                    assertThat(error.value()).isSameAs(reply);
                    assertThat(error.source()).isEqualTo("@user_script");
                    assertThat(error.line()).isEqualTo(3);
                });
    }

    @Test
    void aScriptCannotReplaceProtectedGlobals() {
        lua.protectGlobals();
        assertThatThrownBy(() -> Cases.run(lua, "setfenv(0, {})")).hasMessageContaining("readonly table");
    }

    @Test
    void aScriptThatReplacesItsEnvironmentLeavesOtherLoadsAlone() {
        Script script = lua.compile(
                LuaString.of("local kind = type(1) setfenv(1, {}) return kind").bytes(), "=s");
        assertThat(lua.call(lua.load(script))).hasToString("number");
        assertThat(lua.call(lua.load(script))).hasToString("number");
    }

    @Test
    void pairsFollowTheOrderOfInsertion() {
        assertThat(Cases.run(lua, "return cjson.encode({z = 1, a = 2, m = 3})"))
                .hasToString("{\"z\":1,\"a\":2,\"m\":3}");
    }
}
