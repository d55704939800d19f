package dev.cinnabar.lua;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** An immutable string of bytes. Equal strings need not be the same object. */
public final class LuaString extends HeapValue implements Comparable<LuaString> {
    static final int OVERHEAD_BYTES = 48;
    private static final int EXCERPT_BYTES = 4096;
    // Tables iterate in order of insertion, so the seed never shows; it keeps data from choosing its buckets.
    private static final long SEED = new SplittableRandom().nextLong();

    final byte[] bytes;
    private int hash;

    LuaString(byte[] bytes) {
        this.bytes = bytes;
    }

    /** A string for the host's own constants, charged to no budget. Scripts' data goes through {@link Lua#string}. */
    public static LuaString of(String text) {
        return new LuaString(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** The string's own bytes, which the caller must not change. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return bytes.length;
    }

    /** The start of the string, short enough to quote in a message. */
    public String excerpt() {
        return new String(bytes, 0, Math.min(bytes.length, EXCERPT_BYTES), StandardCharsets.ISO_8859_1);
    }

    static int scramble(long bits) {
        long mixed = (bits ^ SEED ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        return (int) (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
    }

    @Override
    public int hashCode() {
        return hash != 0 ? hash : computeHash();
    }

    private int computeHash() {
        long state = SEED;
        for (byte b : bytes) {
            state = Long.rotateLeft((state ^ b) * 0x9E3779B97F4A7C15L, 29);
        }
        hash = scramble(state) | Integer.MIN_VALUE;
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof LuaString string && Arrays.equals(bytes, string.bytes));
    }

    @Override
    public int compareTo(LuaString other) {
        return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public String toString() {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    @Override
    long trace(Census census) {
        return OVERHEAD_BYTES + (long) bytes.length;
    }
}
