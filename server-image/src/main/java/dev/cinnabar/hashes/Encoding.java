package dev.cinnabar.hashes;

/** The three bits of a hash's encoding. With none set it is {@link Packed}, which Redis calls a listpack. */
final class Encoding {
    static final int LISTPACK = 0;
    /** It has passed a limit at which Redis changes to a table. While it is small it stays packed all the same. */
    static final int PAST_LIMIT = 1;
    /** It is a {@link TableHash}. */
    static final int TABLE = 2;
    /** A field has had a deadline, so the value has room for keeping track of the earliest. */
    static final int TIMED = 4;

    private Encoding() {}

    static boolean has(int encoding, int bit) {
        return (encoding & bit) != 0;
    }

    static String name(int encoding) {
        if (has(encoding, PAST_LIMIT | TABLE)) {
            return "hashtable";
        }
        return has(encoding, TIMED) ? "listpackex" : "listpack";
    }
}
