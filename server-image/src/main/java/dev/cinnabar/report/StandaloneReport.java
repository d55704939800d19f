package dev.cinnabar.report;

import dev.cinnabar.info.Fields;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.upkeep.Clock;

/** What INFO says of persistence, replication and clustering on a server that has none of them. */
public final class StandaloneReport {
    private StandaloneReport() {}

    public static void register(Info info, Keyspace keyspace, Clock clock) {
        String replicationId = ProcessReport.randomId(keyspace.random());
        long startSeconds = clock.unixMillis() / 1000;
        info.add(InfoSection.CLIENTS, fields -> zeros(fields, "cluster_connections"));
        info.add(
                InfoSection.MEMORY,
                fields -> zeros(
                        fields,
                        "mem_not_counted_for_evict",
                        "mem_replication_backlog",
                        "mem_clients_slaves",
                        "mem_aof_buffer"));
        info.add(InfoSection.PERSISTENCE, fields -> {
            zeros(fields, "loading", "async_loading");
            fields.add("rdb_changes_since_last_save", keyspace.changes());
            zeros(fields, "rdb_bgsave_in_progress", "rdb_saves");
            // As in a Redis that has never saved.
            fields.add("rdb_last_save_time", startSeconds);
            fields.add("rdb_last_bgsave_status", "ok");
            fields.add("rdb_last_bgsave_time_sec", -1);
            fields.add("rdb_current_bgsave_time_sec", -1);
            zeros(fields, "aof_enabled", "aof_rewrite_in_progress", "aof_rewrite_scheduled", "aof_rewrites");
            fields.add("aof_last_rewrite_time_sec", -1);
            fields.add("aof_current_rewrite_time_sec", -1);
            fields.add("aof_last_bgrewrite_status", "ok");
            fields.add("aof_last_write_status", "ok");
        });
        info.add(
                InfoSection.STATS,
                fields -> zeros(
                        fields,
                        "total_net_repl_input_bytes",
                        "total_net_repl_output_bytes",
                        "sync_full",
                        "sync_partial_ok",
                        "sync_partial_err",
                        "latest_fork_usec",
                        "total_forks"));
        info.add(InfoSection.REPLICATION, fields -> {
            fields.add("role", "master");
            zeros(fields, "connected_slaves");
            fields.add("master_failover_state", "no-failover");
            fields.add("master_replid", replicationId);
            fields.add("master_replid2", "0".repeat(replicationId.length()));
            zeros(fields, "master_repl_offset");
            fields.add("second_repl_offset", -1);
            zeros(fields, "repl_backlog_active", "repl_backlog_first_byte_offset", "repl_backlog_histlen");
        });
        info.add(InfoSection.CLUSTER, fields -> zeros(fields, "cluster_enabled"));
    }

    private static void zeros(Fields fields, String... names) {
        for (String name : names) {
            fields.add(name, 0);
        }
    }
}
