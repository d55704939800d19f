package dev.cinnabar.scripting;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.MemorySettings;

/**
 * How much of the heap scripting may take, all derived from {@code script-memory-limit}. At worst the heap holds a running
 * script twice over, what the functions retain, and the cache of scripts: nearly four times the limit.
 */
final class Budget {
    private static final long MIB = 1 << 20;
    private static final long SERVER_HEAP_BYTES = 12 * MIB;
    private static final long MIN_BYTES = MIB;
    private static final long MAX_DEFAULT_BYTES = 256 * MIB;
    private static final long MAX_TRANSFER_BYTES = 1024 * MIB;

    private final long maxBytes;
    private long bytes;

    Budget(Config config, long heapBytes) {
        maxBytes = Math.max(MIN_BYTES, (heapBytes - SERVER_HEAP_BYTES) / 4);
        config.watch(MemorySettings.SCRIPT_MEMORY_LIMIT, this::set);
    }

    /** What may be live in one Lua world. */
    long bytes() {
        return bytes;
    }

    /** What compiled scripts may take, and as much again for loaded libraries. */
    long codeBytes() {
        return bytes / 2;
    }

    /** The bound on a script's reply, and on one command's arguments. Either can repeat a value without end. */
    long transferBytes() {
        return Math.min(16 * bytes, MAX_TRANSFER_BYTES);
    }

    private void set(long wanted) {
        if (wanted != 0 && (wanted < MIN_BYTES || wanted > maxBytes)) {
            throw new ConfigException("script-memory-limit must be 0, or from 1mb to the " + maxBytes
                    + " bytes that the Java heap leaves for it");
        }
        bytes = wanted == 0 ? Math.min(maxBytes, MAX_DEFAULT_BYTES) : wanted;
    }
}
