package dev.cinnabar.lua;

/** Something whose memory counts against the budget. */
abstract class HeapValue {
    /** The number of the last census that reached this value. */
    int mark;

    /** Hands what this value refers to to the census, and returns the value's own size in bytes. */
    abstract long trace(Census census);
}
