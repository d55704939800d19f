package dev.cinnabar.items;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.config.Config;
import dev.cinnabar.keyspace.Compactor;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.memory.Slices;
import dev.cinnabar.table.KeyHash;
import java.util.SplittableRandom;

/** A keyspace whose compaction moves every block that it is shown. Closing it fails on a leak. */
public final class Workbench implements AutoCloseable {
    public final Allocator allocator = new Restless(Allocator.create());
    public final Keyspace keyspace = new Keyspace(allocator, 2, new SplittableRandom(1));
    public final Compactor compactor = new Compactor(keyspace);
    public final Config config = Config.defaults();
    private final Slices slices = new Slices();

    public Workbench() {
        keyspace.setNow(1_800_000_000_000L);
    }

    public Slice slice(String text) {
        return slices.of(text);
    }

    public WritableKey find(int database, String name) {
        Slice bytes = slice(name);
        return keyspace.find(keyspace.database(database), bytes, KeyHash.of(bytes));
    }

    public void endCommand() {
        assertThat(keyspace.endCommand()).as("every change is committed").isTrue();
    }

    /** Does some of a compaction and of lazy freeing, and leaves the rest for after further changes. */
    public void workInBackground(int steps) {
        compactor.start();
        for (int step = 0; step < steps; step++) {
            compactor.step();
            keyspace.reclaimer().step();
        }
    }

    @Override
    public void close() {
        while (compactor.isRunning()) {
            compactor.step();
        }
        keyspace.close();
        allocator.close();
        slices.close();
    }

    private record Restless(Allocator real) implements Allocator {
        @Override
        public long relocate(long address, long size) {
            long moved = real.allocate(size);
            Memory.copy(address, moved, size);
            real.free(address, size);
            return moved;
        }

        @Override
        public long allocate(long size) {
            return real.allocate(size);
        }

        @Override
        public void free(long address, long size) {
            real.free(address, size);
        }

        @Override
        public long reallocate(long address, long oldSize, long newSize) {
            return real.reallocate(address, oldSize, newSize);
        }

        @Override
        public boolean canGrow(long oldSize, long newSize) {
            return real.canGrow(oldSize, newSize);
        }

        @Override
        public void setCeiling(long bytes) {
            real.setCeiling(bytes);
        }

        @Override
        public long usedBytes() {
            return real.usedBytes();
        }

        @Override
        public long residentBytes() {
            return real.residentBytes();
        }

        @Override
        public long compactableBytes() {
            return real.compactableBytes();
        }

        @Override
        public void trim() {
            real.trim();
        }

        @Override
        public void trimWithoutWaiting() {
            real.trimWithoutWaiting();
        }

        @Override
        public void beginCompaction() {}

        @Override
        public void endCompaction() {}

        @Override
        public void close() {
            real.close();
        }
    }
}
