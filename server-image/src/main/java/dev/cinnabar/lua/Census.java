package dev.cinnabar.lua;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One walk over everything reachable, which adds up its size and clears weak tables of the rest. */
final class Census {
    private final int number;
    private final ArrayDeque<HeapValue> pending = new ArrayDeque<>();
    private final List<LuaTable> weakTables = new ArrayList<>();
    private long bytes;
    private long visits;

    Census(int number) {
        this.number = number;
    }

    void reach(@Nullable Object value) {
        visits++;
        if (value instanceof HeapValue held && held.mark != number) {
            held.mark = number;
            if (held instanceof LuaString) {
                bytes += held.trace(this);
            } else {
                pending.push(held);
            }
        }
    }

    /** Strings are values, not objects, so a weak table keeps them. */
    void reach(@Nullable Object value, boolean weakly) {
        if (!weakly || value instanceof LuaString) {
            reach(value);
        }
    }

    void sweepLater(LuaTable weak) {
        weakTables.add(weak);
    }

    boolean missed(@Nullable Object value) {
        return value instanceof HeapValue held && held.mark != number;
    }

    long visits() {
        return visits;
    }

    /** Completes the walk and returns the live bytes. */
    long finish() {
        while (!pending.isEmpty()) {
            long own = pending.pop().trace(this);
            bytes += own;
        }
        for (LuaTable table : weakTables) {
            table.sweep(this);
        }
        return bytes;
    }
}
