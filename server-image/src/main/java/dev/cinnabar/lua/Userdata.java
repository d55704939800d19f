package dev.cinnabar.lua;

import org.jspecify.annotations.Nullable;

/** An opaque value with an identity, such as {@code cjson.null} or the result of {@code newproxy}. */
public final class Userdata extends HeapValue {
    static final int BYTES = 24;

    final @Nullable LuaTable metatable;

    Userdata(@Nullable LuaTable metatable) {
        this.metatable = metatable;
    }

    @Override
    long trace(Census census) {
        census.reach(metatable);
        return BYTES;
    }
}
