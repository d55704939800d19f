package dev.cinnabar.zsets;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.StoredKey;

/** A member of a large sorted set in a block of its own: its score, 8 bytes, and then its {@link StoredKey}. */
final class Element {
    static final int MEMBER = Double.BYTES;

    private Element() {}

    static long bytesFor(Slice member) {
        return (long) MEMBER + StoredKey.size(member.length());
    }

    static long bytes(long element) {
        return StoredKey.end(element + MEMBER) - element;
    }

    static double score(long element) {
        return Double.longBitsToDouble(Memory.getLong(element));
    }

    static void setScore(long element, double score) {
        Memory.putLong(element, Double.doubleToRawLongBits(score));
    }

    static Slice member(long element, Slice into) {
        return StoredKey.read(element + MEMBER, into);
    }

    static long memberAddress(long element) {
        return StoredKey.bytes(element + MEMBER);
    }

    static int memberLength(long element) {
        return StoredKey.length(element + MEMBER);
    }

    static long hash(long element) {
        return StoredKey.hash(element + MEMBER);
    }
}
