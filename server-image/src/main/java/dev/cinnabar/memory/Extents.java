package dev.cinnabar.memory;

import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Whole pages for slabs and large blocks, and the count of how many of them are resident. */
final class Extents {
    /** Freed pages are kept for reuse up to this much. A larger block is released by another thread. */
    private static final long KEPT_BYTES = 8L << 20;

    private record Release(ExtentPool pool, long address, long bytes, CompletableFuture<Void> done) {}

    private final ExtentPool slabs = new ExtentPool(Slab.BYTES, Slab.BYTES);
    /** Indexed by the power of two. */
    private final List<ExtentPool> large = IntStream.range(0, 47)
            .mapToObj(order -> new ExtentPool(1L << order, 0))
            .toList();

    private final ArrayDeque<Release> releases = new ArrayDeque<>();
    private final ExecutorService releaser = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("cinnabar-release").daemon().factory());

    private long residentBytes;
    private long keptBytes;

    /** Whether a block of one size can become one of the other without moving. */
    static boolean sameExtent(long bytes, long otherBytes) {
        return order(bytes) == order(otherBytes);
    }

    long takeSlab() {
        return take(slabs, Slab.BYTES);
    }

    void giveSlab(long address) {
        give(slabs, address, Slab.BYTES);
    }

    long take(long bytes) {
        collectReleases(false);
        return take(large.get(order(bytes)), bytes);
    }

    void give(long address, long bytes) {
        give(large.get(order(bytes)), address, bytes);
    }

    void resize(long address, long oldBytes, long newBytes) {
        if (newBytes < oldBytes) {
            Pages.release(address + newBytes, oldBytes - newBytes);
        }
        residentBytes += newBytes - oldBytes;
    }

    long residentBytes() {
        return residentBytes;
    }

    void trim() {
        collectReleases(false);
        if (keptBytes > 0) {
            slabs.trim();
            large.forEach(ExtentPool::trim);
            residentBytes -= keptBytes;
            keptBytes = 0;
        }
    }

    void close() {
        releaser.close();
        slabs.close();
        large.forEach(ExtentPool::close);
    }

    private long take(ExtentPool pool, long bytes) {
        long dirtyBefore = pool.dirtyBytes();
        long address = pool.take(bytes);
        long reused = dirtyBefore - pool.dirtyBytes();
        keptBytes -= reused;
        residentBytes += bytes - reused;
        return address;
    }

    private void give(ExtentPool pool, long address, long bytes) {
        if (keptBytes + bytes <= KEPT_BYTES) {
            pool.giveDirty(address, bytes);
            keptBytes += bytes;
        } else if (bytes > KEPT_BYTES) {
            var done = CompletableFuture.runAsync(() -> Pages.release(address, bytes), releaser);
            releases.add(new Release(pool, address, bytes, done));
        } else {
            Pages.release(address, bytes);
            pool.giveClean(address);
            residentBytes -= bytes;
        }
    }

    /** Takes back the extents that the other thread has released. */
    void collectReleases(boolean wait) {
        while (!releases.isEmpty() && (wait || releases.getFirst().done().isDone())) {
            Release release = releases.removeFirst();
            release.done().join();
            release.pool().giveClean(release.address());
            residentBytes -= release.bytes();
        }
    }

    private static int order(long bytes) {
        return 64 - Long.numberOfLeadingZeros(bytes - 1);
    }
}
