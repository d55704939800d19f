package dev.cinnabar.memory;

/** The slabs of one block size. A slab goes back to the system as soon as its last block is freed. */
final class SlabClass {
    private static final int OCCUPANCY_LEVELS = 16;

    private final Extents extents;
    private final int blockBytes;
    private final int blocksPerSlab;

    private long current;
    private long partial;
    private long draining;
    private long slabs;
    private long liveBlocks;

    SlabClass(Extents extents, int blockBytes) {
        this.extents = extents;
        this.blockBytes = blockBytes;
        this.blocksPerSlab = Slab.BYTES / blockBytes;
    }

    int blockBytes() {
        return blockBytes;
    }

    long allocate() {
        if (current == 0 || Slab.live(current) == blocksPerSlab) {
            nextSlab();
        }
        liveBlocks++;
        return Slab.take(current, blockBytes);
    }

    void free(long block) {
        long slab = Slab.of(block);
        Slab.give(slab, block);
        liveBlocks--;
        if (Slab.state(slab) == Slab.FULL) {
            makePartial(slab);
        } else if (Slab.live(slab) == 0 && slab != current) {
            if (Slab.state(slab) == Slab.PARTIAL) {
                partial = Slab.unlink(partial, slab);
            } else {
                draining = Slab.unlink(draining, slab);
            }
            release(slab);
        }
    }

    void trim() {
        if (current != 0 && Slab.live(current) == 0) {
            release(current);
            current = 0;
        }
    }

    /** How many slabs fewer would hold the live blocks. The current slab is never emptied, so it does not count. */
    long spareSlabs() {
        long needed = Math.ceilDiv(liveBlocks - (current == 0 ? 0 : Slab.live(current)), blocksPerSlab);
        return slabs - (current == 0 ? 0 : 1) - needed;
    }

    /** Marks the spare slabs for draining, emptiest first, so that as few blocks as possible move. */
    void beginCompaction() {
        long[] quota = new long[OCCUPANCY_LEVELS];
        for (long slab = partial; slab != 0; slab = Slab.next(slab)) {
            quota[occupancy(slab)]++;
        }
        long wanted = spareSlabs();
        for (int level = 0; level < OCCUPANCY_LEVELS; level++) {
            quota[level] = Math.min(quota[level], wanted);
            wanted -= quota[level];
        }
        long slab = partial;
        while (slab != 0) {
            long next = Slab.next(slab);
            if (quota[occupancy(slab)]-- > 0) {
                partial = Slab.unlink(partial, slab);
                draining = Slab.link(draining, slab);
                Slab.setState(slab, Slab.DRAINING);
            }
            slab = next;
        }
    }

    void endCompaction() {
        while (draining != 0) {
            long slab = draining;
            draining = Slab.unlink(draining, slab);
            makePartial(slab);
        }
    }

    private int occupancy(long slab) {
        return Slab.live(slab) * OCCUPANCY_LEVELS / blocksPerSlab;
    }

    private void nextSlab() {
        if (current != 0) {
            Slab.setState(current, Slab.FULL);
        }
        if (partial != 0) {
            current = partial;
            partial = Slab.unlink(partial, current);
        } else {
            current = Slab.create(extents.takeSlab());
            slabs++;
        }
        Slab.setState(current, Slab.CURRENT);
    }

    private void makePartial(long slab) {
        Slab.setState(slab, Slab.PARTIAL);
        partial = Slab.link(partial, slab);
    }

    private void release(long slab) {
        extents.giveSlab(Slab.start(slab));
        slabs--;
    }
}
