package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.choice;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.memoryRaisedTo;
import static dev.cinnabar.config.ValueTypes.number;
import static dev.cinnabar.config.ValueTypes.text;

import java.util.List;

/** Primaries and their replicas. */
public final class ReplicationSettings {
    static final Topic TOPIC = new Topic("Replication");

    public static final Setting<List<String>> REPLICAOF = TOPIC.add("replicaof", SpecialTypes.primaryAddress(), "")
            .alias("slaveof")
            .restart()
            .defaultOnly("Host and port of the primary to follow.");

    public static final Setting<String> MASTERAUTH =
            TOPIC.add("masterauth", text(), "").alias("primaryauth").sensitive().dormant("Password for the primary.");

    public static final Setting<String> MASTERUSER =
            TOPIC.add("masteruser", text(), "").alias("primaryuser").sensitive().dormant("User for the primary.");

    public static final Setting<Integer> MIN_REPLICAS_TO_WRITE = TOPIC.add("min-replicas-to-write", integer(0), "0")
            .alias("min-slaves-to-write")
            .defaultOnly("Healthy replicas without which writes are refused.");

    public static final Setting<Integer> MIN_REPLICAS_MAX_LAG = TOPIC.add("min-replicas-max-lag", integer(0), "10")
            .alias("min-slaves-max-lag")
            .dormant("Seconds of lag up to which a replica is healthy.");

    public static final Setting<Boolean> REPLICA_SERVE_STALE_DATA = TOPIC.add("replica-serve-stale-data", bool(), "yes")
            .alias("slave-serve-stale-data")
            .dormant("Answers reads while cut off from the primary.");

    public static final Setting<Boolean> REPLICA_READ_ONLY = TOPIC.add("replica-read-only", bool(), "yes")
            .alias("slave-read-only")
            .dormant("Refuses writes on a replica.");

    public static final Setting<Integer> REPLICA_PRIORITY = TOPIC.add("replica-priority", integer(0), "100")
            .alias("slave-priority")
            .dormant("Rank for promotion, lowest first; 0 means never.");

    public static final Setting<Boolean> REPLICA_ANNOUNCED =
            TOPIC.add("replica-announced", bool(), "yes").dormant("Lets Sentinel list this replica.");

    public static final Setting<String> REPLICA_ANNOUNCE_IP = TOPIC.add("replica-announce-ip", text(), "")
            .alias("slave-announce-ip")
            .dormant("Address that a replica reports.");

    public static final Setting<Integer> REPLICA_ANNOUNCE_PORT = TOPIC.add(
                    "replica-announce-port", ValueTypes.port(), "0")
            .alias("slave-announce-port")
            .dormant("Port that a replica reports.");

    public static final Setting<Boolean> REPLICA_IGNORE_MAXMEMORY = TOPIC.add("replica-ignore-maxmemory", bool(), "yes")
            .alias("slave-ignore-maxmemory")
            .dormant("Leaves eviction to the primary.");

    public static final Setting<Boolean> REPLICA_IGNORE_DISK_WRITE_ERRORS = TOPIC.add(
                    "replica-ignore-disk-write-errors", bool(), "no")
            .dormant("Keeps a replica running when its disk fails.");

    public static final Setting<Boolean> REPLICA_LAZY_FLUSH = TOPIC.add("replica-lazy-flush", bool(), "no")
            .alias("slave-lazy-flush")
            .dormant("Frees old data in the background at a full sync.");

    public static final Setting<Long> REPL_BACKLOG_SIZE = TOPIC.add(
                    "repl-backlog-size", memoryRaisedTo(16 << 10), "1048576")
            .dormant("Recent writes kept for replicas that reconnect; raised to 16 KiB.");

    public static final Setting<Long> REPL_BACKLOG_TTL = TOPIC.add("repl-backlog-ttl", number(0), "3600")
            .dormant("Seconds that the backlog outlives the last replica.");

    public static final Setting<Integer> REPL_TIMEOUT =
            TOPIC.add("repl-timeout", integer(1), "60").dormant("Seconds of silence that end a replication link.");

    public static final Setting<Integer> REPL_PING_REPLICA_PERIOD = TOPIC.add(
                    "repl-ping-replica-period", integer(1), "10")
            .alias("repl-ping-slave-period")
            .dormant("Seconds between pings to replicas.");

    public static final Setting<Boolean> REPL_DISABLE_TCP_NODELAY =
            TOPIC.add("repl-disable-tcp-nodelay", bool(), "no").dormant("Lets TCP gather small writes to replicas.");

    public static final Setting<Boolean> REPL_DISKLESS_SYNC =
            TOPIC.add("repl-diskless-sync", bool(), "yes").dormant("Sends a full sync without a file.");

    public static final Setting<Integer> REPL_DISKLESS_SYNC_DELAY = TOPIC.add(
                    "repl-diskless-sync-delay", integer(0), "5")
            .dormant("Seconds that a full sync waits for more replicas.");

    public static final Setting<Integer> REPL_DISKLESS_SYNC_MAX_REPLICAS = TOPIC.add(
                    "repl-diskless-sync-max-replicas", integer(0), "0")
            .dormant("Waiting replicas that start a full sync at once.");

    public static final Setting<String> REPL_DISKLESS_LOAD = TOPIC.add(
                    "repl-diskless-load", choice("disabled", "on-empty-db", "swapdb", "flush-before-load"), "disabled")
            .dormant("When a replica loads a full sync without a file.");

    public static final Setting<Boolean> DUAL_CHANNEL_REPLICATION_ENABLED = TOPIC.add(
                    "dual-channel-replication-enabled", bool(), "no")
            .dormant("Sends a full sync on a second connection.");

    public static final Setting<String> PROPAGATION_ERROR_BEHAVIOR = TOPIC.add(
                    "propagation-error-behavior", choice("ignore", "panic", "panic-on-replicas"), "ignore")
            .dormant("What happens when a replicated command fails.");

    public static final Setting<Boolean> IMPORT_MODE = TOPIC.add("import-mode", bool(), "no")
            .defaultOnly("Suspends expiry and eviction while a tool copies data in.");

    private ReplicationSettings() {}
}
