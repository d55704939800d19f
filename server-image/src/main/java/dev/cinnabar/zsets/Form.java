package dev.cinnabar.zsets;

import dev.cinnabar.memory.Slice;

/** One way to store a sorted set. An object points at one set at a time, and has a cursor into it. */
sealed interface Form permits Packed, Indexed {
    long size();

    /** A member's score, or NaN if it is absent. The cursor is lost. */
    double find(Slice member);

    /** The rank of the member that was just found. */
    long rankOfFound();

    /** How many members lie before a boundary. The cursor is lost. */
    long countBefore(Boundary boundary);

    /** Puts the cursor on a rank that exists. */
    void seek(long rank);

    /** Moves the cursor by 1 or -1, to a rank that exists. */
    void step(int direction);

    double score();

    Slice member(Slice into);
}
