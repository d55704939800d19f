package dev.cinnabar.memory;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * The allocator of the tests. It throws at an overrun, a use after free, a double free, a free with the wrong size and,
 * when it is closed, a leak.
 *
 * <p>Each block has a guard on either side and is entered in a registry, which {@link Memory} consults at every access.
 * A freed block stays registered for a while. New blocks are filled with a pattern, and every resize moves its block,
 * so that code which counts on zeroes or on an old address fails at once.
 */
final class CheckingAllocator implements Allocator {
    private static final int GUARD_BYTES = 16;
    private static final long QUARANTINE_BYTES = 256 * 1024;

    private static final class Block {
        final long address;
        final long size;
        boolean live = true;
        boolean registered = true;

        Block(long address, long size) {
            this.address = address;
            this.size = size;
        }

        boolean surrounds(long at) {
            return registered && at >= address - GUARD_BYTES && at < address + size + GUARD_BYTES;
        }
    }

    /** The blocks of all checking allocators, by the address of their first guard. */
    private static final ConcurrentSkipListMap<Long, Block> BLOCKS = new ConcurrentSkipListMap<>();
    /** Saves most searches: the block that was last seen near an address. */
    private static final @Nullable Block[] RECENT = new Block[4096];

    private final SlabAllocator slabs = new SlabAllocator();
    private final ArrayDeque<Block> quarantine = new ArrayDeque<>();
    private final TreeMap<Long, Integer> liveBlocksBySize = new TreeMap<>();
    private long quarantinedBytes;
    private long usedBytes;

    static void checkAccess(long address, long length) {
        if (length == 0) {
            return;
        }
        if (length < 0 || address < 4096) {
            throw new IllegalStateException("access of " + length + " bytes at address " + address);
        }
        Block block = find(address);
        if (block == null) {
            return;
        }
        if (!block.live) {
            throw new IllegalStateException("use after free of a block of " + block.size + " bytes");
        }
        if (address < block.address || address + length > block.address + block.size) {
            throw new IllegalStateException("overrun: %d bytes at offset %d of a block of %d bytes"
                    .formatted(length, address - block.address, block.size));
        }
    }

    private static @Nullable Block find(long address) {
        int slot = (int) (address >>> 5) & (RECENT.length - 1);
        Block recent = RECENT[slot];
        if (recent != null && recent.surrounds(address)) {
            return recent;
        }
        Map.Entry<Long, Block> below = BLOCKS.floorEntry(address);
        if (below == null || !below.getValue().surrounds(address)) {
            return null;
        }
        RECENT[slot] = below.getValue();
        return below.getValue();
    }

    @Override
    public long allocate(long size) {
        long start = slabs.allocate(size + 2 * GUARD_BYTES);
        Memory.fill(start, Math.min(size + 2 * GUARD_BYTES, SizeClasses.LARGEST), 0xA5);
        BLOCKS.put(start, new Block(start + GUARD_BYTES, size));
        liveBlocksBySize.merge(size, 1, Integer::sum);
        usedBytes += Allocator.footprint(size);
        return start + GUARD_BYTES;
    }

    @Override
    public void free(long address, long size) {
        Block block = liveBlock(address, size);
        block.live = false;
        liveBlocksBySize.compute(size, (_, count) -> count == null || count == 1 ? null : count - 1);
        usedBytes -= Allocator.footprint(size);
        quarantine.add(block);
        quarantinedBytes += size;
        endQuarantine(QUARANTINE_BYTES);
    }

    @Override
    public long reallocate(long address, long oldSize, long newSize) {
        long moved = allocate(newSize);
        Memory.copy(address, moved, Math.min(oldSize, newSize));
        free(address, oldSize);
        return moved;
    }

    @Override
    public boolean canGrow(long oldSize, long newSize) {
        return slabs.canGrow(0, newSize);
    }

    @Override
    public void setCeiling(long bytes) {
        slabs.setCeiling(bytes);
    }

    @Override
    public long usedBytes() {
        return usedBytes;
    }

    @Override
    public long residentBytes() {
        return slabs.residentBytes();
    }

    @Override
    public long compactableBytes() {
        return slabs.compactableBytes();
    }

    @Override
    public void trim() {
        endQuarantine(-1);
        slabs.trim();
    }

    @Override
    public void trimWithoutWaiting() {
        endQuarantine(-1);
        slabs.trimWithoutWaiting();
    }

    @Override
    public void beginCompaction() {
        endQuarantine(-1);
        slabs.beginCompaction();
    }

    @Override
    public long relocate(long address, long size) {
        long start = liveBlock(address, size).address - GUARD_BYTES;
        return SlabAllocator.isDraining(start, size + 2 * GUARD_BYTES) ? reallocate(address, size, size) : address;
    }

    @Override
    public void endCompaction() {
        endQuarantine(-1);
        slabs.endCompaction();
    }

    @Override
    public void close() {
        if (!liveBlocksBySize.isEmpty()) {
            throw new IllegalStateException("leak: live blocks by size " + liveBlocksBySize);
        }
        endQuarantine(-1);
        slabs.close();
    }

    private static Block liveBlock(long address, long size) {
        Block block = BLOCKS.get(address - GUARD_BYTES);
        if (block == null || !block.live) {
            throw new IllegalStateException("not a live block: " + address);
        }
        if (block.size != size) {
            throw new IllegalStateException("a block of " + block.size + " bytes was said to have " + size);
        }
        return block;
    }

    private void endQuarantine(long keepBytes) {
        while (quarantinedBytes > keepBytes && !quarantine.isEmpty()) {
            Block block = quarantine.removeFirst();
            quarantinedBytes -= block.size;
            block.registered = false;
            BLOCKS.remove(block.address - GUARD_BYTES);
            slabs.free(block.address - GUARD_BYTES, block.size + 2 * GUARD_BYTES);
        }
    }
}
