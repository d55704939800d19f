package dev.cinnabar.memory;

import java.util.Arrays;

/** The production allocator: blocks up to 32 KiB come from size-class slabs, and larger ones get pages of their own. */
final class SlabAllocator implements Allocator {
    private final Extents extents = new Extents();
    private final SlabClass[] classes = new SlabClass[SizeClasses.COUNT];

    private long usedBytes;
    private long ceilingBytes = Long.MAX_VALUE;

    SlabAllocator() {
        Arrays.setAll(classes, sizeClass -> new SlabClass(extents, SizeClasses.size(sizeClass)));
    }

    @Override
    public long allocate(long size) {
        if (size > SizeClasses.LARGEST) {
            long address = extents.take(Pages.roundUp(size));
            usedBytes += Pages.roundUp(size);
            return address;
        }
        SlabClass slabs = classes[SizeClasses.of(size)];
        usedBytes += slabs.blockBytes();
        return slabs.allocate();
    }

    @Override
    public void free(long address, long size) {
        if (size > SizeClasses.LARGEST) {
            usedBytes -= Pages.roundUp(size);
            extents.give(address, Pages.roundUp(size));
            return;
        }
        SlabClass slabs = classes[SizeClasses.of(size)];
        usedBytes -= slabs.blockBytes();
        slabs.free(address);
    }

    @Override
    public long reallocate(long address, long oldSize, long newSize) {
        long oldBytes = Allocator.footprint(oldSize);
        long newBytes = Allocator.footprint(newSize);
        if (oldBytes == newBytes) {
            return address;
        }
        if (resizesInPlace(oldBytes, newBytes)) {
            extents.resize(address, oldBytes, newBytes);
            usedBytes += newBytes - oldBytes;
            return address;
        }
        return move(address, oldSize, newSize);
    }

    @Override
    public boolean canGrow(long oldSize, long newSize) {
        if (newSize <= SizeClasses.LARGEST) {
            return true;
        }
        long newBytes = Pages.roundUp(newSize);
        long oldBytes = Allocator.footprint(oldSize);
        long extra = resizesInPlace(oldBytes, newBytes) ? newBytes - oldBytes : newBytes;
        if (extra > ceilingBytes - residentBytes()) {
            trim();
        }
        return extra <= ceilingBytes - residentBytes();
    }

    @Override
    public void setCeiling(long bytes) {
        ceilingBytes = bytes;
    }

    @Override
    public long usedBytes() {
        return usedBytes;
    }

    @Override
    public long residentBytes() {
        return extents.residentBytes();
    }

    @Override
    public long compactableBytes() {
        long spare = 0;
        for (SlabClass slabs : classes) {
            spare += slabs.spareSlabs();
        }
        return spare * Slab.BYTES;
    }

    @Override
    public void trim() {
        extents.collectReleases(true);
        trimWithoutWaiting();
    }

    @Override
    public void trimWithoutWaiting() {
        for (SlabClass slabs : classes) {
            slabs.trim();
        }
        extents.trim();
    }

    @Override
    public void beginCompaction() {
        for (SlabClass slabs : classes) {
            slabs.beginCompaction();
        }
    }

    @Override
    public long relocate(long address, long size) {
        return isDraining(address, size) ? move(address, size, size) : address;
    }

    @Override
    public void endCompaction() {
        for (SlabClass slabs : classes) {
            slabs.endCompaction();
        }
    }

    @Override
    public void close() {
        extents.close();
    }

    static boolean isDraining(long address, long size) {
        return size <= SizeClasses.LARGEST && Slab.state(Slab.of(address)) == Slab.DRAINING;
    }

    private static boolean resizesInPlace(long oldBytes, long newBytes) {
        return Math.min(oldBytes, newBytes) > SizeClasses.LARGEST && Extents.sameExtent(oldBytes, newBytes);
    }

    private long move(long address, long oldSize, long newSize) {
        long moved = allocate(newSize);
        Memory.copy(address, moved, Math.min(oldSize, newSize));
        free(address, oldSize);
        return moved;
    }
}
