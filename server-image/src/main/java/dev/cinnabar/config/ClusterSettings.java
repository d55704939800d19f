package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.choice;
import static dev.cinnabar.config.ValueTypes.fileName;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.memory;
import static dev.cinnabar.config.ValueTypes.number;
import static dev.cinnabar.config.ValueTypes.text;

/** Sharding over several nodes. */
public final class ClusterSettings {
    static final Topic TOPIC = new Topic("Cluster");

    public static final Setting<Boolean> CLUSTER_ENABLED =
            TOPIC.add("cluster-enabled", bool(), "no").restart().defaultOnly("Runs as a node of a cluster.");

    public static final Setting<String> CLUSTER_CONFIG_FILE = TOPIC.add("cluster-config-file", fileName(), "nodes.conf")
            .restart()
            .dormant("File in which a node keeps its view of the cluster.");

    public static final Setting<String> CLUSTER_CONFIG_SAVE_BEHAVIOR = TOPIC.add(
                    "cluster-config-save-behavior", choice("sync", "best-effort"), "sync")
            .dormant("Whether a node stops when it cannot save that file.");

    public static final Setting<Integer> CLUSTER_PORT = TOPIC.add("cluster-port", ValueTypes.port(), "0")
            .restart()
            .dormant("Port of the bus; 0 means the client port plus 10000.");

    public static final Setting<Integer> CLUSTER_DATABASES =
            TOPIC.add("cluster-databases", integer(1), "1").restart().dormant("Number of databases in a cluster.");

    public static final Setting<Long> CLUSTER_NODE_TIMEOUT = TOPIC.add("cluster-node-timeout", number(0), "15000")
            .dormant("Milliseconds of silence before a node is suspected.");

    public static final Setting<Integer> CLUSTER_MANUAL_FAILOVER_TIMEOUT = TOPIC.add(
                    "cluster-manual-failover-timeout", integer(1), "5000")
            .dormant("Milliseconds that a manual failover may take.");

    public static final Setting<Long> CLUSTER_BLACKLIST_TTL =
            TOPIC.add("cluster-blacklist-ttl", number(0), "60").dormant("Seconds that a forgotten node stays out.");

    public static final Setting<Integer> CLUSTER_REPLICA_VALIDITY_FACTOR = TOPIC.add(
                    "cluster-replica-validity-factor", integer(0), "10")
            .alias("cluster-slave-validity-factor")
            .dormant("Node timeouts of staleness that bar a replica from promotion.");

    public static final Setting<Boolean> CLUSTER_REPLICA_NO_FAILOVER = TOPIC.add(
                    "cluster-replica-no-failover", bool(), "no")
            .alias("cluster-slave-no-failover")
            .dormant("Keeps this replica from promoting itself.");

    public static final Setting<Integer> CLUSTER_MIGRATION_BARRIER = TOPIC.add(
                    "cluster-migration-barrier", integer(0), "1")
            .dormant("Replicas that a primary keeps when one moves away.");

    public static final Setting<Boolean> CLUSTER_ALLOW_REPLICA_MIGRATION = TOPIC.add(
                    "cluster-allow-replica-migration", bool(), "yes")
            .dormant("Moves spare replicas to primaries that have none.");

    public static final Setting<Boolean> CLUSTER_REQUIRE_FULL_COVERAGE = TOPIC.add(
                    "cluster-require-full-coverage", bool(), "yes")
            .dormant("Stops serving when any slot has no owner.");

    public static final Setting<Boolean> CLUSTER_ALLOW_READS_WHEN_DOWN = TOPIC.add(
                    "cluster-allow-reads-when-down", bool(), "no")
            .dormant("Answers reads while the cluster is down.");

    public static final Setting<Boolean> CLUSTER_ALLOW_PUBSUBSHARD_WHEN_DOWN = TOPIC.add(
                    "cluster-allow-pubsubshard-when-down", bool(), "yes")
            .dormant("Serves shard channels while the cluster is down.");

    public static final Setting<Long> CLUSTER_LINK_SENDBUF_LIMIT = TOPIC.add(
                    "cluster-link-sendbuf-limit", memory(0), "0")
            .dormant("Most unsent bytes on a bus link; 0 means no limit.");

    public static final Setting<String> CLUSTER_PREFERRED_ENDPOINT_TYPE = TOPIC.add(
                    "cluster-preferred-endpoint-type", choice("ip", "hostname", "unknown-endpoint"), "ip")
            .dormant("How redirections name a node.");

    public static final Setting<String> CLUSTER_ANNOUNCE_IP =
            TOPIC.add("cluster-announce-ip", text(), "").dormant("Address that a node reports.");

    public static final Setting<String> CLUSTER_ANNOUNCE_HOSTNAME =
            TOPIC.add("cluster-announce-hostname", text(), "").dormant("Host name that a node reports.");

    public static final Setting<String> CLUSTER_ANNOUNCE_HUMAN_NODENAME =
            TOPIC.add("cluster-announce-human-nodename", text(), "").dormant("Name of the node in logs.");

    public static final Setting<Integer> CLUSTER_ANNOUNCE_PORT =
            TOPIC.add("cluster-announce-port", ValueTypes.port(), "0").dormant("Client port that a node reports.");

    public static final Setting<Integer> CLUSTER_ANNOUNCE_TLS_PORT =
            TOPIC.add("cluster-announce-tls-port", ValueTypes.port(), "0").dormant("TLS port that a node reports.");

    public static final Setting<Integer> CLUSTER_ANNOUNCE_BUS_PORT =
            TOPIC.add("cluster-announce-bus-port", ValueTypes.port(), "0").dormant("Bus port that a node reports.");

    public static final Setting<String> CLUSTER_ANNOUNCE_CLIENT_IPV4 =
            TOPIC.add("cluster-announce-client-ipv4", text(), "").dormant("IPv4 address shown to clients.");

    public static final Setting<String> CLUSTER_ANNOUNCE_CLIENT_IPV6 =
            TOPIC.add("cluster-announce-client-ipv6", text(), "").dormant("IPv6 address shown to clients.");

    public static final Setting<Integer> CLUSTER_ANNOUNCE_CLIENT_PORT =
            TOPIC.add("cluster-announce-client-port", ValueTypes.port(), "0").dormant("Port shown to clients.");

    public static final Setting<Integer> CLUSTER_ANNOUNCE_CLIENT_TLS_PORT = TOPIC.add(
                    "cluster-announce-client-tls-port", ValueTypes.port(), "0")
            .dormant("TLS port shown to clients.");

    public static final Setting<Boolean> CLUSTER_SLOT_STATS_ENABLED =
            TOPIC.add("cluster-slot-stats-enabled", bool(), "no").dormant("Counts CPU time and traffic for each slot.");

    public static final Setting<Long> CLUSTER_SLOT_MIGRATION_LOG_MAX_LEN = TOPIC.add(
                    "cluster-slot-migration-log-max-len", number(0), "1000")
            .dormant("Finished slot moves that are remembered.");

    public static final Setting<Long> SLOT_MIGRATION_MAX_FAILOVER_REPL_BYTES = TOPIC.add(
                    "slot-migration-max-failover-repl-bytes", SpecialTypes.memoryOrUnlimited(), "0")
            .dormant("Lag at which a slot move pauses writes to finish.");

    private ClusterSettings() {}
}
