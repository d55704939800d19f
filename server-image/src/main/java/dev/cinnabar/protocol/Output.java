package dev.cinnabar.protocol;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;

/**
 * Bytes on their way to a client. It grows within a limit of its own and the allocator's ceiling. Once it cannot, it
 * drops what is written and counts it, and whoever runs the command decides what happens.
 */
public final class Output {
    private static final int MAX_FIRST_BYTES = 16 * 1024;

    private final Buffer buffer;
    private long sent;
    private long limitBytes = Long.MAX_VALUE;
    private long droppedBytes;
    /** What the last batch needed, which saves growing step by step for the next. */
    private long usualBytes;

    public Output(Allocator allocator) {
        buffer = new Buffer(allocator);
    }

    public void setLimit(long bytes) {
        limitBytes = bytes;
    }

    public long limit() {
        return limitBytes;
    }

    public long pendingAddress() {
        return buffer.address() + sent;
    }

    public long pendingBytes() {
        return buffer.length() - sent;
    }

    public long capacity() {
        return buffer.capacity();
    }

    /** The bytes that did not fit. A loop that writes without a bound of its own must stop when this is not 0. */
    public long droppedBytes() {
        return droppedBytes;
    }

    /** Throws if bytes were dropped for want of memory. A command calls it before it destroys what it has replied. */
    public void checkRoom() {
        if (droppedBytes > 0 && !isOverLimit()) {
            throw new NoRoomException(1);
        }
    }

    public boolean isOverLimit() {
        return pendingBytes() + droppedBytes > limitBytes;
    }

    /** Records that bytes have been sent. This invalidates marks. */
    public void consume(long bytes) {
        sent += bytes;
        if (sent >= pendingBytes()) {
            usualBytes = Math.min(sent, MAX_FIRST_BYTES);
            buffer.discard(sent);
            sent = 0;
        }
    }

    /** The present end, for {@link #rewind} and {@link #hoist}. */
    public long mark() {
        return buffer.length() + droppedBytes;
    }

    /** Takes back all that was written, or dropped, since a mark. */
    public void rewind(long mark) {
        droppedBytes = Math.max(0, mark - buffer.length());
        buffer.truncate(mark - droppedBytes);
    }

    /** Moves the few bytes written since {@code head} to the earlier mark {@code front}. */
    public void hoist(long front, long head) {
        long end = buffer.length();
        long bytes = end - head;
        if (droppedBytes == 0 && claim(bytes) != 0) {
            long base = buffer.address();
            Memory.copy(base + front, base + front + bytes, end - front);
            Memory.copy(base + end, base + front, bytes);
            buffer.truncate(end);
        }
    }

    /** Appends bytes that are RESP already. */
    public void append(long address, long bytes) {
        long at = claim(bytes);
        if (at != 0) {
            Memory.copy(address, at, bytes);
        }
    }

    /** Moves all of another output, and its count of dropped bytes, to the end of this one. */
    public void takeFrom(Output other) {
        append(other.pendingAddress(), other.pendingBytes());
        droppedBytes += other.droppedBytes;
        other.release();
    }

    /** Drops everything and frees the memory. */
    public void release() {
        buffer.release();
        sent = 0;
        droppedBytes = 0;
    }

    /** The address at which to write so many bytes, or 0 if they do not fit. */
    long claim(long bytes) {
        if (droppedBytes == 0 && (buffer.fits(bytes) || grow(bytes))) {
            return buffer.extend(bytes);
        }
        droppedBytes += bytes;
        return 0;
    }

    private boolean grow(long bytes) {
        return bytes <= limitBytes - pendingBytes() && buffer.tryReserve(Math.max(bytes, usualBytes - buffer.length()));
    }
}
