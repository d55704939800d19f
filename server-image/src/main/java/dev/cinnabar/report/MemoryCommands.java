package dev.cinnabar.report;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.Reply;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The subcommands of MEMORY that describe the whole server, from the fields of INFO. */
public final class MemoryCommands {
    /** Below this, any ratio is noise. */
    private static final long NOTABLE_BYTES = 10L << 20;

    private final Info info;
    private final Keyspace keyspace;

    private MemoryCommands(Info info, Keyspace keyspace) {
        this.info = info;
        this.keyspace = keyspace;
    }

    public static void register(CommandTable table, Info info, Keyspace keyspace) {
        MemoryCommands commands = new MemoryCommands(info, keyspace);
        CommandTable.Section memory = table.container(Group.SERVER, "MEMORY", "Shows where memory goes.");
        String[] tips = {"nondeterministic_output", "request_policy:all_shards", "response_policy:special"};
        memory.declare("STATS", 2, "Breaks the memory in use down.").tips(tips).runs(commands::stats);
        memory.declare("DOCTOR", 2, "Names what wastes memory, and the remedy.")
                .tips(tips)
                .runs(commands::doctor);
        memory.declare("MALLOC-STATS", 2, "Reports the allocator's totals.")
                .tips(tips)
                .runs(commands::allocatorTotals);
        memory.declare("PURGE", 2, "Returns the pages that are kept for reuse to the system.")
                .tips("request_policy:all_shards", "response_policy:all_succeeded")
                .runs(call -> {
                    keyspace.allocator().trim();
                    call.reply().ok();
                });
    }

    private void stats(Call call) {
        Function<String, Long> field = fields();
        List<Database> filled = IntStream.range(0, keyspace.databaseCount())
                .mapToObj(keyspace::database)
                .filter(database -> database.size() > 0)
                .toList();
        long keys = filled.stream().mapToLong(Database::size).sum();
        long used = field.apply("used_memory");
        long net = Math.max(1, used - field.apply("used_memory_startup"));
        long resident = field.apply("allocator_resident");
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("peak.allocated", field.apply("used_memory_peak"));
        figures.put("total.allocated", used);
        figures.put("startup.allocated", field.apply("used_memory_startup"));
        figures.put("clients.normal", field.apply("mem_clients_normal"));
        figures.put("overhead.total", field.apply("used_memory_overhead"));
        figures.put("keys.count", keys);
        figures.put("keys.bytes-per-key", keys == 0 ? 0 : net / keys);
        figures.put("dataset.bytes", field.apply("used_memory_dataset"));
        figures.put(
                "dataset.percentage", 100.0 * field.apply("used_memory_dataset").doubleValue() / (double) used);
        figures.put(
                "peak.percentage",
                100.0 * (double) used / field.apply("used_memory_peak").doubleValue());
        figures.put("allocator.allocated", used);
        figures.put("allocator.resident", resident);
        figures.put("rss-overhead.bytes", field.apply("used_memory_rss") - resident);
        figures.put("fragmentation", (double) resident / (double) used);
        figures.put("fragmentation.bytes", resident - used);

        Reply reply = call.reply();
        reply.map((long) figures.size() + filled.size());
        figures.forEach((name, value) -> {
            reply.bulk(name);
            if (value instanceof Double ratio) {
                reply.number(ratio);
            } else {
                reply.integer(value.longValue());
            }
        });
        for (Database database : filled) {
            reply.bulk("db." + database.index());
            reply.map(2);
            reply.bulk("overhead.hashtable.main");
            reply.integer(database.tableBytes() - database.expiringTableBytes());
            reply.bulk("overhead.hashtable.expires");
            reply.integer(database.expiringTableBytes());
        }
    }

    private void doctor(Call call) {
        Function<String, Long> field = fields();
        long used = field.apply("used_memory");
        long compactable = keyspace.allocator().compactableBytes();
        long buffers = field.apply("mem_clients_normal");
        StringBuilder findings = new StringBuilder();
        if (compactable > NOTABLE_BYTES && compactable > used / 5) {
            findings.append("Fragmentation holds " + compactable
                    + " bytes that compaction would return. Set 'activedefrag yes'.\n");
        }
        if (buffers > NOTABLE_BYTES && buffers > used / 5) {
            findings.append("Clients hold " + buffers
                    + " bytes. CLIENT LIST shows which, as tot-mem; 'maxmemory-clients' bounds them.\n");
        }
        call.reply().verbatim(findings.isEmpty() ? "No memory issue found.\n" : findings.toString());
    }

    private void allocatorTotals(Call call) {
        Allocator allocator = keyspace.allocator();
        call.reply()
                .verbatim("allocated: " + allocator.usedBytes() + "\nresident: " + allocator.residentBytes()
                        + "\ncompactable: " + allocator.compactableBytes() + "\n");
    }

    private Function<String, Long> fields() {
        Map<String, String> values =
                info.collect(EnumSet.of(InfoSection.MEMORY)).values();
        return name -> Long.valueOf(Objects.requireNonNull(values.get(name), name));
    }
}
