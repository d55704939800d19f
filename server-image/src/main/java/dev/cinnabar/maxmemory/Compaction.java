package dev.cinnabar.maxmemory;

import dev.cinnabar.keyspace.Compactor;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Allocator;

/** Decides whether a pass of the {@link Compactor}, which visits every key, would free enough to be worth it. */
final class Compaction {
    private final Allocator allocator;
    private final Compactor compactor;
    /** What the last pass could not free, because blocks that never move pin it. */
    private long stuckBytes;

    Compaction(Keyspace keyspace) {
        allocator = keyspace.allocator();
        compactor = new Compactor(keyspace);
    }

    Compactor compactor() {
        return compactor;
    }

    /** Starts a pass if it would free this much. Returns whether one is under way. */
    boolean startIfFrees(long bytes) {
        if (!compactor.isRunning()) {
            long compactable = allocator.compactableBytes();
            stuckBytes = Math.min(stuckBytes, compactable);
            if (compactable - stuckBytes >= bytes) {
                compactor.start();
            }
        }
        return compactor.isRunning();
    }

    /** Does a few microseconds of the pass under way. Returns whether there is more. */
    boolean step() {
        for (int i = 0; i < 16 && compactor.isRunning(); i++) {
            if (!compactor.step()) {
                stuckBytes = allocator.compactableBytes();
            }
        }
        return compactor.isRunning();
    }

    /** Lets the next pass try again what the last one could not free. */
    void forgetStuck() {
        stuckBytes = 0;
    }
}
