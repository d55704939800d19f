package dev.cinnabar.memory;

/**
 * Ranges of address space of one power-of-two size. Only the pages that a holder uses are resident, so rounding up to
 * the power of two wastes no memory, a block grows in place until it doubles, and nothing ever needs coalescing.
 */
final class ExtentPool {
    static final long REGION_BYTES = 256L << 20;

    private final long extentBytes;
    private final long regionBytes;
    private final long headerBytes;
    private final LongStack regions = new LongStack();
    private final LongStack clean = new LongStack();
    /** Pairs of address and resident bytes. */
    private final LongStack dirty = new LongStack();

    private long dirtyBytes;
    private long next;
    private long end;

    /** A pool that leaves the first {@code headerBytes} of each aligned region to its owner. */
    ExtentPool(long extentBytes, long headerBytes) {
        this.extentBytes = extentBytes;
        this.regionBytes = Math.max(REGION_BYTES, extentBytes);
        this.headerBytes = headerBytes;
    }

    /** An extent of which no more than the first {@code bytes} are resident. */
    long take(long bytes) {
        if (!dirty.isEmpty()) {
            long resident = dirty.pop();
            long address = dirty.pop();
            dirtyBytes -= resident;
            if (resident > bytes) {
                Pages.release(address + bytes, resident - bytes);
            }
            return address;
        }
        if (!clean.isEmpty()) {
            return clean.pop();
        }
        if (next == end) {
            long region = Pages.reserve(regionBytes);
            regions.push(region);
            next = region + headerBytes;
            end = region + regionBytes;
        }
        next += extentBytes;
        return next - extentBytes;
    }

    /** Takes an extent back with its pages, which saves the next holder the page faults. */
    void giveDirty(long address, long residentBytes) {
        dirty.push(address);
        dirty.push(residentBytes);
        dirtyBytes += residentBytes;
    }

    /** Takes back an extent whose pages have been released. */
    void giveClean(long address) {
        clean.push(address);
    }

    /** Releases the pages of dirty extents. */
    void trim() {
        while (!dirty.isEmpty()) {
            long resident = dirty.pop();
            long address = dirty.pop();
            Pages.release(address, resident);
            clean.push(address);
        }
        dirtyBytes = 0;
    }

    long dirtyBytes() {
        return dirtyBytes;
    }

    void close() {
        while (!regions.isEmpty()) {
            Pages.unreserve(regions.pop(), regionBytes);
        }
    }
}
