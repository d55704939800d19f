package dev.cinnabar.memory;

/** A block was not allocated because it would pass the allocator's ceiling. Thrown before anything has changed. */
public final class NoRoomException extends RuntimeException {
    private final long bytes;

    public NoRoomException(long bytes) {
        super(null, null, false, false);
        this.bytes = bytes;
    }

    /** Throws unless a block can grow as {@link Allocator#canGrow} describes. */
    public static void check(Allocator allocator, long oldSize, long newSize) {
        if (!allocator.canGrow(oldSize, newSize)) {
            throw new NoRoomException(newSize);
        }
    }

    public long bytes() {
        return bytes;
    }
}
