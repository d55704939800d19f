package dev.cinnabar.streams;

/** Walks a stream's live entries. A move returns false if it finds none. Adding to the stream ends a walk. */
final class EntryCursor {
    final StoredEntry entry = new StoredEntry();

    private final Chunks chunks;

    EntryCursor(Chunks chunks) {
        this.chunks = chunks;
    }

    StreamId id() {
        return entry.id;
    }

    boolean first() {
        return firstFrom(chunks.first());
    }

    boolean last() {
        return lastFrom(chunks.tail());
    }

    boolean find(StreamId id) {
        return atOrAfter(id) && entry.id.isSame(id);
    }

    boolean atOrAfter(StreamId id) {
        long chunk = chunks.covering(id);
        boolean found = firstFrom(chunk == 0 ? chunks.first() : chunk);
        while (found && entry.id.isBefore(id)) {
            found = next();
        }
        return found;
    }

    boolean after(StreamId id) {
        return atOrAfter(id) && (entry.id.isAfter(id) || next());
    }

    boolean atOrBefore(StreamId id) {
        boolean found = lastFrom(chunks.covering(id));
        while (found && entry.id.isAfter(id)) {
            found = previous();
        }
        return found;
    }

    boolean next() {
        return forwards(entry.chunk(), entry.end()) || firstFrom(chunks.after(entry.chunk()));
    }

    boolean previous() {
        return backwards(entry.chunk(), entry.address()) || lastFrom(chunks.before(entry.chunk()));
    }

    private boolean firstFrom(long start) {
        for (long chunk = start; chunk != 0; chunk = chunks.after(chunk)) {
            if (forwards(chunk, Chunk.front(chunk))) {
                return true;
            }
        }
        return false;
    }

    private boolean lastFrom(long start) {
        for (long chunk = start; chunk != 0; chunk = chunks.before(chunk)) {
            if (backwards(chunk, Chunk.end(chunk))) {
                return true;
            }
        }
        return false;
    }

    private boolean forwards(long chunk, long from) {
        for (long at = from; at < Chunk.end(chunk); at = entry.end()) {
            entry.point(chunk, at);
            if (!entry.isDeleted()) {
                return true;
            }
        }
        return false;
    }

    private boolean backwards(long chunk, long from) {
        for (long at = from; at > Chunk.front(chunk); at = entry.address()) {
            entry.pointBefore(chunk, at);
            if (!entry.isDeleted()) {
                return true;
            }
        }
        return false;
    }
}
