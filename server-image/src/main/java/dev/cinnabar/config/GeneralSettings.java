package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.choice;
import static dev.cinnabar.config.ValueTypes.enumeration;
import static dev.cinnabar.config.ValueTypes.fileName;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.number;
import static dev.cinnabar.config.ValueTypes.text;

import java.util.List;
import java.util.Set;

/** Settings of the process as a whole. */
public final class GeneralSettings {
    static final Topic TOPIC = new Topic("General");

    public static final Setting<Integer> DATABASES =
            TOPIC.add("databases", integer(1, 65536), "16").restart().full("Number of databases.");

    public static final Setting<Integer> HZ = TOPIC.add("hz", ValueTypes.clamped(1, 500), "10")
            .full("Background cycles per second, kept within 1 to 500.");

    public static final Setting<LogLevel> LOGLEVEL = TOPIC.add("loglevel", enumeration(LogLevel.class), "notice")
            .full("The least important messages that are logged.");

    public static final Setting<String> LOGFILE =
            TOPIC.add("logfile", fileName(), "").restart().full("File for the log; empty means standard output.");

    public static final Setting<String> PIDFILE = TOPIC.add("pidfile", fileName(), "")
            .restart()
            .full("File that holds the process id while the server runs.");

    public static final Setting<String> DIR =
            TOPIC.add("dir", SpecialTypes.folder(), ".").guarded().full("Folder that relative file names start from.");

    public static final Setting<String> LOG_FORMAT = TOPIC.add(
                    "log-format", choice("legacy", "logfmt", "json"), "legacy")
            .defaultOnly("Layout of log lines.");

    public static final Setting<String> LOG_TIMESTAMP_FORMAT = TOPIC.add(
                    "log-timestamp-format", choice("legacy", "iso8601", "milliseconds"), "legacy")
            .defaultOnly("Layout of the time in log lines.");

    public static final Setting<Boolean> SYSLOG_ENABLED =
            TOPIC.add("syslog-enabled", bool(), "no").restart().defaultOnly("Sends the log to syslog too.");

    public static final Setting<String> SYSLOG_IDENT =
            TOPIC.add("syslog-ident", text(), "redis").restart().dormant("Program name for syslog.");

    public static final Setting<String> SYSLOG_FACILITY = TOPIC.add(
                    "syslog-facility",
                    choice("user", "local0", "local1", "local2", "local3", "local4", "local5", "local6", "local7"),
                    "local0")
            .restart()
            .dormant("Facility for syslog.");

    public static final Setting<Integer> IO_THREADS = TOPIC.add("io-threads", integer(1, 256), "1")
            .restart()
            .full("The data thread, and threads that take over its sockets.");

    public static final Setting<Long> BUSY_REPLY_THRESHOLD = TOPIC.add("busy-reply-threshold", number(0), "5000")
            .alias("lua-time-limit")
            .full("Milliseconds that a script runs before other clients get BUSY; 0 means never.");

    public static final Setting<Set<KeyspaceEvent>> NOTIFY_KEYSPACE_EVENTS = TOPIC.add(
                    "notify-keyspace-events", ValueTypes.other(KeyspaceEvent::parse, KeyspaceEvent::format), "")
            .full("Classes of keyspace events to publish.");

    public static final Setting<Long> TRACKING_TABLE_MAX_KEYS =
            TOPIC.add("tracking-table-max-keys", number(0), "1000000").full("Keys remembered for client-side caching.");

    public static final Setting<Integer> SHUTDOWN_TIMEOUT =
            TOPIC.add("shutdown-timeout", integer(0), "10").dormant("Seconds that a shutdown waits for replicas.");

    public static final Setting<List<String>> SHUTDOWN_ON_SIGINT = TOPIC.add(
                    "shutdown-on-sigint", SpecialTypes.shutdownFlags(), "default")
            .warning("Cinnabar writes no snapshot when it stops.")
            .dormant("How SIGINT treats snapshots and replicas.");

    public static final Setting<List<String>> SHUTDOWN_ON_SIGTERM = TOPIC.add(
                    "shutdown-on-sigterm", SpecialTypes.shutdownFlags(), "default")
            .warning("Cinnabar writes no snapshot when it stops.")
            .dormant("How SIGTERM treats snapshots and replicas.");

    public static final Setting<String> AVAILABILITY_ZONE =
            TOPIC.add("availability-zone", text(), "").defaultOnly("Zone that the server reports to clients.");

    private GeneralSettings() {}
}
