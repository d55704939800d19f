package dev.cinnabar.memory;

/**
 * Hands out blocks off the heap, to one thread. Blocks have no header: whoever frees one states the size that it asked
 * for. A new block holds arbitrary bytes.
 */
public interface Allocator extends AutoCloseable {
    /** The allocator that this process should use: the checking one if {@link Memory#CHECKED} is set. */
    static Allocator create() {
        return Memory.CHECKED ? new CheckingAllocator() : new SlabAllocator();
    }

    /** The bytes that a block of this size takes, and adds to {@link #usedBytes}. */
    static long footprint(long size) {
        return size <= SizeClasses.LARGEST ? SizeClasses.size(SizeClasses.of(size)) : Pages.roundUp(size);
    }

    long allocate(long size);

    void free(long address, long size);

    /** Resizes a block, moving it if need be, and keeps the bytes that both sizes cover. */
    long reallocate(long address, long oldSize, long newSize);

    /**
     * Whether a block can grow, from size 0 if it is new, without passing the ceiling. Small blocks always can: the
     * margin below the ceiling is restored between commands.
     */
    boolean canGrow(long oldSize, long newSize);

    /** Sets the limit on {@link #residentBytes} that {@link #canGrow} answers by. */
    void setCeiling(long bytes);

    /** The footprints of all live blocks. */
    long usedBytes();

    /** The memory taken from the system: live blocks, the gaps between them, and pages kept for reuse. */
    long residentBytes();

    /** The bytes that a compaction would return to the system. */
    long compactableBytes();

    /** Returns the pages kept for reuse to the system, and waits for those that another thread is returning. */
    void trim();

    void trimWithoutWaiting();

    /** Chooses the slabs to empty. From now until {@link #endCompaction}, {@link #relocate} moves their blocks. */
    void beginCompaction();

    /** Moves a block if it lies in a slab that is being emptied. Returns its address, new or old. */
    long relocate(long address, long size);

    void endCompaction();

    /** Returns all memory to the system. The checking allocator throws if a block is still live. */
    @Override
    void close();
}
