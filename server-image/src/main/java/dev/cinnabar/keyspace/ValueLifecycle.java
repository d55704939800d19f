package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Slice;

/**
 * What the keyspace must know of a type. It stores a value as bytes and a small encoding number, both of the type's
 * choosing. The bytes may be the whole value, or may point to further blocks, which the type looks after here. The
 * defaults suit a value that is only bytes.
 */
public interface ValueLifecycle {
    /** What OBJECT ENCODING answers. */
    String encodingName(int encoding, Slice value);

    /** The footprint of the further blocks, estimated from so many elements, or from all if that is 0. */
    default long footprint(int encoding, Slice value, long samples) {
        return 0;
    }

    /** Gives a bytewise copy of a value further blocks of its own. */
    default void duplicate(int encoding, Slice value) {}

    /**
     * Frees about {@code blocks} of the further blocks of a value that is no longer in use.
     *
     * @return true when all are freed; otherwise it is called again
     */
    default boolean free(int encoding, Slice value, int blocks) {
        return true;
    }

    /**
     * Passes some of the further blocks through the allocator's {@code relocate}, starting at cursor 0. Between two
     * calls the value may change, or be replaced by another, so any cursor must be safe.
     *
     * @return the next cursor, or 0 at the end
     */
    default long compact(int encoding, Slice value, long cursor) {
        return 0;
    }
}
