package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.choice;
import static dev.cinnabar.config.ValueTypes.enumeration;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.memory;
import static dev.cinnabar.config.ValueTypes.number;
import static dev.cinnabar.config.ValueTypes.text;
import static dev.cinnabar.config.ValueTypes.words;

/** Settings for parts of Redis and Valkey that this engine does not have. No code reads them. */
final class ForeignSettings {
    static final Topic TOPIC = new Topic("Internals of Redis and Valkey");

    static {
        TOPIC.add("daemonize", bool(), "no")
                .restart()
                .warning("Cinnabar STAYS IN THE FOREGROUND; run it under a service manager.")
                .noMeaning("The server always stays in the foreground.");
        TOPIC.add("supervised", choice("upstart", "systemd", "auto", "no"), "no")
                .restart()
                .warning("Cinnabar does not report that it is ready; with systemd use Type=exec.")
                .noMeaning("The server sends no notice to a service manager.");
        TOPIC.add("always-show-logo", bool(), "no").restart().noMeaning("There is no logo.");
        TOPIC.add("set-proc-title", bool(), "yes").restart().noMeaning("A JVM keeps its process title.");
        TOPIC.add("proc-title-template", text(), "{title} {listen-addr} {server-mode}")
                .noMeaning("A JVM keeps its process title.");
        TOPIC.add("jemalloc-bg-thread", bool(), "yes").noMeaning("The engine has its own allocator.");
        TOPIC.add("disable-thp", bool(), "yes")
                .restart()
                .noMeaning("Huge pages hurt a server that forks, and this one does not.");
        TOPIC.add("oom-score-adj", choice("no", "yes", "relative", "absolute"), "no")
                .defaultOnly("Adjusts the process's standing with the kernel's OOM killer.");
        TOPIC.add("oom-score-adj-values", SpecialTypes.oomScores(), "0 200 800").dormant("Scores for `oom-score-adj`.");
        TOPIC.add("server-cpulist", text(), "")
                .alias("server_cpulist")
                .restart()
                .noMeaning("Threads are not pinned; use `taskset`.");
        TOPIC.add("bio-cpulist", text(), "")
                .alias("bio_cpulist")
                .restart()
                .noMeaning("Threads are not pinned; use `taskset`.");
        TOPIC.add("aof-rewrite-cpulist", text(), "")
                .alias("aof_rewrite_cpulist")
                .restart()
                .noMeaning("There is no forked child.");
        TOPIC.add("bgsave-cpulist", text(), "")
                .alias("bgsave_cpulist")
                .restart()
                .noMeaning("There is no forked child.");
        TOPIC.add("crash-log-enabled", bool(), "yes").noMeaning("The JVM writes crash reports.");
        TOPIC.add("crash-memcheck-enabled", bool(), "yes").noMeaning("The JVM writes crash reports.");
        TOPIC.add("ignore-warnings", text(), "")
                .noMeaning("The server makes none of the kernel checks that this silences.");
        TOPIC.add("activerehashing", bool(), "yes").noMeaning("Tables always resize in small steps.");
        TOPIC.add("dynamic-hz", bool(), "yes").noMeaning("Background cycles always follow `hz`.");
        TOPIC.add("io-threads-do-reads", bool(), "no")
                .restart()
                .noMeaning("A thread that writes to a socket also reads it.");
        TOPIC.add("prefetch-batch-max-size", integer(0, 128), "16").noMeaning("The engine sizes its own batches.");
        TOPIC.add("max-new-connections-per-cycle", integer(1, 1000), "10").noMeaning("Netty paces new connections.");
        TOPIC.add("max-new-tls-connections-per-cycle", integer(1, 1000), "1").noMeaning("Netty paces new connections.");
        TOPIC.add("locale-collate", text(), "").noMeaning("Strings always compare as bytes.");
        TOPIC.add("extended-redis-compatibility", bool(), "no").noMeaning("The server always answers as Redis.");
        TOPIC.add("lua-replicate-commands", bool(), "yes").fileOnly().noMeaning("Redis itself ignores it since 7.0.");
        TOPIC.add("list-max-ziplist-entries", number(0), "512")
                .fileOnly()
                .noMeaning("Redis itself ignores it since 3.2.");
        TOPIC.add("list-max-ziplist-value", memory(0), "64").fileOnly().noMeaning("Redis itself ignores it since 3.2.");
        TOPIC.add("hash-seed", text(), "").restart().sensitive().defaultOnly("Fixes the seed of the hash function.");
        TOPIC.add("socket-mark-id", number(0), "0").restart().defaultOnly("Marks sockets for routing rules.");
        TOPIC.add("gopher-enabled", bool(), "no").fileOnly().defaultOnly("Serves the Gopher protocol.");
        TOPIC.add("loadmodule", words(), "").fileOnly().defaultOnly("Loads a native module.");
        TOPIC.add("enable-module-command", enumeration(Access.class), "no")
                .restart()
                .noMeaning("Native modules cannot be loaded.");
        TOPIC.add("mptcp", bool(), "no").restart().defaultOnly("Accepts Multipath TCP.");
        TOPIC.add("repl-mptcp", bool(), "no").restart().defaultOnly("Uses Multipath TCP towards the primary.");
        TOPIC.add("rdma-port", ValueTypes.port(), "0").defaultOnly("Port for RDMA clients.");
        TOPIC.add("rdma-bind", words(), "").noMeaning("There is no RDMA transport.");
        TOPIC.add("rdma-rx-size", memory(0), "1048576").restart().noMeaning("There is no RDMA transport.");
        TOPIC.add("rdma-completion-vector", integer(-1, 1024), "-1").restart().noMeaning("There is no RDMA transport.");
    }

    private ForeignSettings() {}
}
