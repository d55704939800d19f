package dev.cinnabar.keyspace;

/** What has happened to keys since the start or the last reset. */
public final class KeyspaceStatistics {
    long hits;
    long misses;
    long expired;
    long evicted;

    public long hits() {
        return hits;
    }

    public long misses() {
        return misses;
    }

    public long expired() {
        return expired;
    }

    public long evicted() {
        return evicted;
    }

    void reset() {
        hits = 0;
        misses = 0;
        expired = 0;
        evicted = 0;
    }
}
