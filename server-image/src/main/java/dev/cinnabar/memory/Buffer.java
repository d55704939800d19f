package dev.cinnabar.memory;

/** A growable run of bytes off the heap. It holds no memory until it is written, and growth may move it. */
public final class Buffer {
    private static final long DOUBLING_LIMIT = 1L << 20;

    private final Allocator allocator;
    private long address;
    private long capacity;
    private long length;

    public Buffer(Allocator allocator) {
        this.allocator = allocator;
    }

    public long address() {
        return address;
    }

    public long length() {
        return length;
    }

    public long capacity() {
        return capacity;
    }

    public boolean fits(long bytes) {
        return bytes <= capacity - length;
    }

    /** Makes room for more bytes unless that would pass the allocator's ceiling. */
    public boolean tryReserve(long bytes) {
        if (fits(bytes)) {
            return true;
        }
        long roomy = roomyCapacity(length + bytes);
        long granted = allocator.canGrow(capacity, roomy) ? roomy : length + bytes;
        if (!allocator.canGrow(capacity, granted)) {
            return false;
        }
        resize(granted);
        return true;
    }

    /** Adds bytes of no particular value to the end, whatever the ceiling says, and returns their address. */
    public long extend(long bytes) {
        if (!fits(bytes)) {
            resize(roomyCapacity(length + bytes));
        }
        length += bytes;
        return address + length - bytes;
    }

    /** Appends bytes that lie outside this buffer. */
    public void append(long from, long bytes) {
        Memory.copy(from, extend(bytes), bytes);
    }

    public void appendLong(long value) {
        Memory.putLong(extend(Long.BYTES), value);
    }

    /** The long at an index, in a buffer that holds only longs. */
    public long longAt(long index) {
        return Memory.getLong(address + index * Long.BYTES);
    }

    public void truncate(long newLength) {
        length = newLength;
    }

    /** Drops bytes from the front, and gives back memory that is no longer needed. */
    public void discard(long bytes) {
        if (bytes == length) {
            release();
            return;
        }
        length -= bytes;
        Memory.copy(address + bytes, address, length);
        if (capacity > SizeClasses.LARGEST && length < capacity / 4) {
            resize(roomyCapacity(length));
        }
    }

    /** Empties the buffer, and keeps its memory for the next use if that is no more than {@code keepBytes}. */
    public void clear(long keepBytes) {
        length = 0;
        if (capacity > keepBytes) {
            release();
        }
    }

    /** Empties the buffer and frees its memory. It can be used again. */
    public void release() {
        if (capacity > 0) {
            allocator.free(address, capacity);
        }
        address = 0;
        capacity = 0;
        length = 0;
    }

    /** Large blocks grow in place between powers of two, so they can afford small steps. */
    private static long roomyCapacity(long needed) {
        long powerOfTwo = Math.max(64, Long.highestOneBit(needed - 1) << 1);
        return needed <= DOUBLING_LIMIT ? powerOfTwo : Math.min(powerOfTwo, needed + DOUBLING_LIMIT);
    }

    private void resize(long newCapacity) {
        address =
                capacity == 0 ? allocator.allocate(newCapacity) : allocator.reallocate(address, capacity, newCapacity);
        capacity = newCapacity;
    }
}
