package dev.cinnabar.operator.api;

import java.util.Set;
import java.util.regex.Pattern;

/** The engine settings that {@code spec.config} cannot hold. The API server and the operator both check this list. */
public final class ReservedSettings {
    /** Must mean the same in RE2 and in Java. It may shrink but never grow, since that would refuse existing caches. */
    static final String PATTERN = "^("
            // Addresses.
            + "port|http-port|bind(-.*)?|protected-mode|unixsocket.*|tls-.*|rdma-.*"
            // Credentials and rights.
            + "|user|requirepass|(master|primary)(auth|user)|hash-seed|rename-command|enable-.*"
            // Files and the process.
            + "|include|aclfile|loadmodule|dir|dbfilename|logfile|pidfile|daemonize|supervised|shutdown-.*"
            // Bounded by the heap, which follows spec.memory.
            + "|script-memory-limit"
            // Persistence.
            + "|save|append.*|aof-use-rdb-preamble"
            // Topology.
            + "|sentinel|replicaof|slaveof|min-(replicas|slaves)-.*|availability-zone"
            + "|(replica|slave)-(announce.*|priority|read-only|ignore-maxmemory)"
            + "|cluster-(enabled|port|config-file|announce-.*)"
            + ")$";

    private static final Pattern RESERVED = Pattern.compile(PATTERN);
    private static final Set<String> SET_BY_FIELDS = Set.of("maxmemory", "maxmemory-resident", "maxmemory-policy");

    private ReservedSettings() {}

    public static boolean contains(String name) {
        return SET_BY_FIELDS.contains(name) || RESERVED.matcher(name).matches();
    }
}
