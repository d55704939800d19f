package dev.cinnabar.lua;

/** A host function, with the Lua values that it keeps alive. */
final class HostClosure extends LuaFunction {
    static final int BYTES = 128;

    final HostFunction body;
    private final Object[] held;

    private final int stateBytes;

    HostClosure(HostFunction body, int stateBytes, Object[] held) {
        this.stateBytes = stateBytes;
        this.body = body;
        this.held = held;
    }

    @Override
    long trace(Census census) {
        for (Object value : held) {
            census.reach(value);
        }
        return (long) BYTES + stateBytes;
    }
}
