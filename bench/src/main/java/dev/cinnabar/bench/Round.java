package dev.cinnabar.bench;

import java.io.IOException;
import java.time.Duration;
import org.HdrHistogram.Histogram;

/**
 * One timed stretch of load on one server.
 *
 * @param heapBytes allocated on the Java heap; zero for a server that has none
 */
record Round(
        long commands, long wallNanos, long cpuNanos, long heapBytes, long p50Nanos, long p99Nanos, long p999Nanos) {

    static Round measure(Server server, Load load, int keys, Duration duration) throws IOException {
        long heapBefore = allocatedBytes(server);
        long cpuBefore = server.cpuNanos();
        long wallBefore = System.nanoTime();
        Histogram latency = load.sendAtRandom(keys, duration);
        long wallNanos = System.nanoTime() - wallBefore;
        long cpuNanos = server.cpuNanos() - cpuBefore;
        return new Round(
                latency.getTotalCount(),
                wallNanos,
                cpuNanos,
                allocatedBytes(server) - heapBefore,
                latency.getValueAtPercentile(50),
                latency.getValueAtPercentile(99),
                latency.getValueAtPercentile(99.9));
    }

    double commandsPerSecond() {
        return commands * 1e9 / wallNanos;
    }

    double cpuNanosPerCommand() {
        return (double) cpuNanos / commands;
    }

    double busyPercent() {
        return 100.0 * cpuNanos / wallNanos;
    }

    double heapBytesPerCommand() {
        return (double) heapBytes / commands;
    }

    private static long allocatedBytes(Server server) throws IOException {
        return server.contender == Contender.CINNABAR
                ? Long.parseLong(server.info("memory", "jvm_heap_allocated_bytes"))
                : 0;
    }
}
