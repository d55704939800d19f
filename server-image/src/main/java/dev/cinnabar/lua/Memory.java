package dev.cinnabar.lua;

/** Keeps scripts within their budget. */
final class Memory {
    // The JVM frees garbage without telling us, so allocations only add to an estimate. When that reaches the budget, a
    // census replaces it with what is really live. The next census is at least an eighth of the budget away, which
    // keeps
    // their cost in proportion to allocation even for a script that lives close to its limit.

    /** A reference, and the boxed number that can be stored in it without a charge. */
    static final int SLOT_BYTES = 28;

    private final Lua lua;
    private long budget;
    private long estimate;
    private long nextCensus;
    private long unrooted;
    private int censuses;

    Memory(Lua lua, long budget) {
        this.lua = lua;
        this.budget = budget;
        this.nextCensus = budget;
    }

    void setBudget(long bytes) {
        budget = bytes;
        nextCensus = bytes;
    }

    /** Accounts for an allocation that is about to happen, or refuses it. */
    void charge(long bytes) {
        if (bytes > nextCensus - estimate) {
            if (bytes <= budget) {
                collect();
            }
            if (bytes > budget - estimate) {
                throw LuaError.outOfMemory();
            }
            nextCensus = Math.max(budget, estimate + bytes + budget / 8);
        }
        estimate += bytes;
        unrooted += bytes;
    }

    /** Accounts for an allocation that has happened and cannot be refused; a later one will be. */
    void record(long bytes) {
        estimate += bytes;
    }

    /** Declares that all that was charged so far is reachable or garbage: no Java variable alone holds any of it. */
    void settle() {
        unrooted = 0;
    }

    /** Declares that some bytes which were just charged are reachable. */
    void release(long bytes) {
        unrooted = Math.max(0, unrooted - bytes);
    }

    void collect() {
        Census census = new Census(++censuses);
        lua.traceRoots(census);
        estimate = census.finish() + unrooted;
        lua.owe(census.visits());
    }

    long estimate() {
        return estimate;
    }
}
