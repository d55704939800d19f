package dev.cinnabar.lists;

import dev.cinnabar.memory.Memory;

/** Removes a number of copies of one element from runs, front to back. */
final class Sieve {
    private final Element unwanted = new Element();
    private final Element seen = new Element();
    private long remaining;

    /** The element to remove, for the caller to point. */
    Element unwanted() {
        return unwanted;
    }

    long remaining() {
        return remaining;
    }

    void setRemaining(long copies) {
        remaining = copies;
    }

    /** Closes up the elements that stay, and returns their new end. */
    long sift(long begin, long end) {
        long kept = begin;
        long unmoved = begin;
        for (long at = begin; at < end && remaining > 0; ) {
            long next = seen.read(at);
            if (seen.sameAs(unwanted)) {
                kept = keep(unmoved, at, kept);
                unmoved = next;
                remaining--;
            }
            at = next;
        }
        return keep(unmoved, end, kept);
    }

    private static long keep(long from, long to, long target) {
        if (from != target) {
            Memory.copy(from, target, to - from);
        }
        return target + to - from;
    }
}
