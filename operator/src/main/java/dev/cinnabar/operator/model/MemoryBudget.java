package dev.cinnabar.operator.model;

import io.fabric8.kubernetes.api.model.Quantity;

/**
 * How a pod's memory limit is shared out.
 *
 * @param heapBytes the JVM's heap, which holds no data
 * @param residentBytes the engine's hard ceiling for data, fragmentation and client buffers
 * @param maxmemoryBytes where eviction starts
 */
public record MemoryBudget(long heapBytes, long residentBytes, long maxmemoryBytes) {
    private static final long MIB = 1 << 20;
    private static final long BASE_HEAP_BYTES = 32 * MIB;

    /** The JVM's code, class data and thread stacks, and the kernel's socket buffers. */
    private static final long RUNTIME_BYTES = 80 * MIB;

    public static MemoryBudget of(Quantity limit) {
        long limitBytes = limit.getNumericalAmount().longValue();
        // The JVM wants a whole number of kibibytes.
        long heapBytes = (BASE_HEAP_BYTES + limitBytes / 50) / 1024 * 1024;
        long residentBytes = limitBytes - heapBytes - RUNTIME_BYTES;
        return new MemoryBudget(heapBytes, residentBytes, residentBytes * 9 / 10);
    }
}
