package dev.cinnabar.lua;

/** A function written in Lua, with the variables that it captured and the table that holds its globals. */
public final class Closure extends LuaFunction {
    final Script script;
    final Cell[] upvalues;
    LuaTable environment;

    Closure(Script script, Cell[] upvalues, LuaTable environment) {
        this.script = script;
        this.upvalues = upvalues;
        this.environment = environment;
    }

    public LuaTable environment() {
        return environment;
    }

    public void setEnvironment(LuaTable environment) {
        this.environment = environment;
    }

    static long bytes(int upvalues) {
        return 56 + 4L * upvalues;
    }

    @Override
    long trace(Census census) {
        census.reach(script);
        census.reach(environment);
        for (Cell cell : upvalues) {
            census.reach(cell);
        }
        return bytes(upvalues.length);
    }
}
