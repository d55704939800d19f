package dev.cinnabar.lua;

import org.jspecify.annotations.Nullable;

/** The home of a local variable that closures share. Its register holds the cell in place of the value. */
final class Cell extends HeapValue {
    static final int BYTES = 24 + Memory.SLOT_BYTES;

    @Nullable
    Object value;

    Cell(@Nullable Object value) {
        this.value = value;
    }

    @Override
    long trace(Census census) {
        census.reach(value);
        return BYTES;
    }
}
