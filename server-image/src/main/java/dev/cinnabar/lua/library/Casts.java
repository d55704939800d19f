package dev.cinnabar.lua.library;

/** Casts from double to 64-bit integers with the results that C gives on x86-64, on every platform. */
final class Casts {
    private Casts() {}

    static long signed(double value) {
        return Math.abs(value) < 0x1p63 ? (long) value : Long.MIN_VALUE;
    }

    static long unsigned(double value) {
        return value >= 0x1p63 ? signed(value - 0x1p63) ^ Long.MIN_VALUE : signed(value);
    }
}
