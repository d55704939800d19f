package dev.cinnabar.client;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.protocol.ParseProgress;

/** What a client has sent and the server has not run yet. Requests are views into it. An idle client's holds no memory. */
public final class Input {
    private final Buffer buffer;
    private final ParseProgress progress = new ParseProgress();
    private long consumed;
    private boolean ended;

    Input(Allocator allocator) {
        buffer = new Buffer(allocator);
    }

    public long start() {
        return buffer.address() + consumed;
    }

    public long end() {
        return buffer.address() + buffer.length();
    }

    public long pendingBytes() {
        return buffer.length() - consumed;
    }

    public long capacity() {
        return buffer.capacity();
    }

    public ParseProgress progress() {
        return progress;
    }

    /** Whether the peer has stopped sending. */
    public boolean hasEnded() {
        return ended;
    }

    /** Marks bytes as run. They stay where they are until {@link #settle}. */
    public void consume(long bytes) {
        consumed += bytes;
    }

    /** Frees what has been run. No request may point into the input any more. */
    public void settle() {
        if (consumed > 0 && consumed >= pendingBytes()) {
            buffer.discard(consumed);
            consumed = 0;
        }
    }

    boolean tryAppend(long address, int bytes) {
        if (!buffer.tryReserve(bytes)) {
            return false;
        }
        buffer.append(address, bytes);
        return true;
    }

    void markEnded() {
        ended = true;
    }

    void release() {
        buffer.release();
        consumed = 0;
    }
}
