package dev.cinnabar.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.info.Fields;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.maxmemory.MemoryGuard;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.upkeep.Upkeep;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The Memory section of INFO. */
public final class MemoryReport {
    private static final Path PROCESS_STATUS = Path.of("/proc/self/status");

    private final Keyspace keyspace;
    private final Allocator allocator;
    private final Clients clients;
    private final Config config;
    private final long startupBytes;
    /** In a container, its limit. */
    private long systemBytes;

    private long peakBytes;

    private MemoryReport(Keyspace keyspace, Clients clients, Config config) {
        this.keyspace = keyspace;
        this.allocator = keyspace.allocator();
        this.clients = clients;
        this.config = config;
        this.startupBytes = allocator.usedBytes();
    }

    public static void register(
            Info info, Keyspace keyspace, Clients clients, MemoryGuard guard, Config config, Upkeep upkeep) {
        MemoryReport report = new MemoryReport(keyspace, clients, config);
        upkeep.everyTick(report::notePeak);
        info.add(InfoSection.MEMORY, report::describe);
        info.add(
                InfoSection.MEMORY,
                fields -> fields.addFlag(
                        "active_defrag_running", guard.compactor().isRunning()));
        info.add(InfoSection.STATS, fields -> {
            fields.add("evicted_clients", guard.closedClients());
            fields.add("active_defrag_hits", guard.compactor().movedEntries());
        });
        info.onReset(() -> {
            report.peakBytes = 0;
            guard.resetStatistics();
        });
    }

    private void notePeak() {
        peakBytes = Math.max(peakBytes, allocator.usedBytes());
    }

    private void describe(Fields fields) {
        notePeak();
        if (systemBytes == 0) {
            systemBytes = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
        }
        long used = allocator.usedBytes();
        long resident = allocator.residentBytes();
        long clientBytes = clients.all().stream().mapToLong(Client::bufferBytes).sum();
        long tableBytes = IntStream.range(0, keyspace.databaseCount())
                .mapToLong(i -> keyspace.database(i).tableBytes())
                .sum();
        fields.addBytes("used_memory", used);
        fields.addBytes("used_memory_rss", processResidentBytes());
        fields.addBytes("used_memory_peak", peakBytes);
        fields.add("used_memory_peak_perc", percentage(used, peakBytes));
        fields.add("used_memory_overhead", clientBytes + tableBytes);
        fields.add("used_memory_startup", startupBytes);
        fields.add("used_memory_dataset", Math.max(0, used - clientBytes - tableBytes));
        fields.add("used_memory_dataset_perc", percentage(Math.max(0, used - clientBytes - tableBytes), used));
        fields.addBytes("total_system_memory", systemBytes);
        fields.add("allocator_allocated", used);
        fields.add("allocator_resident", resident);
        fields.addBytes("maxmemory", config.get(MemorySettings.MAXMEMORY));
        fields.addBytes("maxmemory_resident", config.get(MemorySettings.MAXMEMORY_RESIDENT));
        fields.add(
                "maxmemory_policy", config.get(MemorySettings.MAXMEMORY_POLICY).configName());
        fields.addDecimal("mem_fragmentation_ratio", (double) resident / (double) used, 2);
        fields.add("mem_fragmentation_bytes", resident - used);
        fields.add("mem_clients_normal", clientBytes);
        fields.add("mem_allocator", "cinnabar");
        fields.add("lazyfree_pending_objects", keyspace.reclaimer().pendingObjects());
        fields.add("lazyfreed_objects", keyspace.reclaimer().freedObjects());
        Runtime runtime = Runtime.getRuntime();
        fields.add("jvm_heap_used_bytes", runtime.totalMemory() - runtime.freeMemory());
        fields.add("jvm_heap_max_bytes", runtime.maxMemory());
        fields.add(
                "jvm_heap_allocated_bytes",
                ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getTotalThreadAllocatedBytes());
    }

    private static String percentage(long part, long whole) {
        return Fields.decimal(100.0 * (double) part / (double) whole, 2) + "%";
    }

    /** As Linux counts it; elsewhere an estimate from the allocator and the heap. */
    private long processResidentBytes() {
        try {
            for (String line : Files.readAllLines(PROCESS_STATUS, ISO_8859_1)) {
                if (line.startsWith("VmRSS:")) {
                    return 1024
                            * Long.parseLong(line.substring("VmRSS:".length(), line.length() - " kB".length())
                                    .strip());
                }
            }
            return estimatedResidentBytes();
        } catch (IOException e) {
            return estimatedResidentBytes();
        }
    }

    private long estimatedResidentBytes() {
        return allocator.residentBytes() + Runtime.getRuntime().totalMemory();
    }
}
