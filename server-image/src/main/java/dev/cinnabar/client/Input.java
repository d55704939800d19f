package dev.cinnabar.client;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.protocol.ParseProgress;

/** What a client has sent and the server has not run yet. Requests are views into it. An idle client's holds no memory. */
public final class Input {
    private final Buffer buffer;
    /** What has arrived while the buffer was pinned. */
    private final Buffer late;

    private final ParseProgress progress = new ParseProgress();
    private long consumed;
    private boolean ended;
    private boolean pinned;

    Input(Allocator allocator) {
        buffer = new Buffer(allocator);
        late = new Buffer(allocator);
    }

    public long start() {
        return buffer.address() + consumed;
    }

    public long end() {
        return buffer.address() + buffer.length();
    }

    public long pendingBytes() {
        return buffer.length() - consumed + late.length();
    }

    public long capacity() {
        return buffer.capacity() + late.capacity();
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

    /** Keeps the bytes where they are, whatever arrives, until {@link Clients#settle}. */
    public void pin() {
        pinned = true;
    }

    /** Whether the client is in a long command, during which others are served. */
    public boolean isPinned() {
        return pinned;
    }

    void unpin() {
        pinned = false;
        if (late.length() > 0) {
            buffer.append(late.address(), late.length());
        }
        late.release();
    }

    void settle() {
        if (consumed > 0 && consumed >= pendingBytes()) {
            buffer.discard(consumed);
            consumed = 0;
        }
    }

    boolean tryAppend(long address, int bytes) {
        Buffer target = pinned ? late : buffer;
        if (!target.tryReserve(bytes)) {
            return false;
        }
        target.append(address, bytes);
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
