package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.table.HashTables;

/**
 * Brings the buckets and entries of a batch of keys into the cache before their commands run. Java has no prefetch
 * instruction, but a processor overlaps the misses of independent loads in a tight loop, which is as good.
 */
public final class Prefetcher {
    private static final int CACHE_LINE = 64;

    private final long[] hashes;
    private final long[] addresses;
    private int count;

    /** Keeps the compiler from dropping the loads. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    public Prefetcher(int capacity) {
        hashes = new long[capacity];
        addresses = new long[capacity];
    }

    public void add(Database database, long hash) {
        hashes[count] = hash;
        addresses[count++] = HashTables.home(database.entries, hash);
    }

    /** Touches what was added. The keyspace must not have changed since. */
    public void run() {
        int keys = count;
        count = 0;
        if (keys < 2) {
            return;
        }
        long sum = 0;
        for (int i = 0; i < keys; i++) {
            sum += HashTables.touch(addresses[i]);
        }
        int found = 0;
        for (int i = 0; i < keys; i++) {
            long entry = HashTables.likelyElement(addresses[i], hashes[i]);
            addresses[found] = entry;
            found += Long.signum(entry);
        }
        for (int i = 0; i < found; i++) {
            sum += Memory.getByte(addresses[i]);
        }
        for (int i = 0; i < found; i++) {
            long last = Entry.size(addresses[i]) - 1;
            sum += Memory.getByte(addresses[i] + Math.min(last, CACHE_LINE));
            sum += Memory.getByte(addresses[i] + Math.min(last, 2 * CACHE_LINE));
        }
        sink = sum;
    }
}
