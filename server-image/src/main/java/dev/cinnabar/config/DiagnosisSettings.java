package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.number;

import java.util.List;

/** The slow log and latency statistics. */
public final class DiagnosisSettings {
    static final Topic TOPIC = new Topic("Diagnosis");

    public static final Setting<Long> SLOWLOG_LOG_SLOWER_THAN = TOPIC.add(
                    "slowlog-log-slower-than", number(-1), "10000")
            .alias("commandlog-execution-slower-than")
            .full("Microseconds from which a command enters SLOWLOG; -1 means never.");

    public static final Setting<Long> SLOWLOG_MAX_LEN = TOPIC.add("slowlog-max-len", number(0), "128")
            .alias("commandlog-slow-execution-max-len")
            .full("Entries kept in SLOWLOG, within a sixteenth of the Java heap.");

    public static final Setting<Long> COMMANDLOG_REQUEST_LARGER_THAN = TOPIC.add(
                    "commandlog-request-larger-than", number(-1), "1048576")
            .dormant("Bytes from which a request enters COMMANDLOG.");

    public static final Setting<Long> COMMANDLOG_LARGE_REQUEST_MAX_LEN = TOPIC.add(
                    "commandlog-large-request-max-len", number(0), "128")
            .dormant("Large requests kept in COMMANDLOG.");

    public static final Setting<Long> COMMANDLOG_REPLY_LARGER_THAN = TOPIC.add(
                    "commandlog-reply-larger-than", number(-1), "1048576")
            .dormant("Bytes from which a reply enters COMMANDLOG.");

    public static final Setting<Long> COMMANDLOG_LARGE_REPLY_MAX_LEN =
            TOPIC.add("commandlog-large-reply-max-len", number(0), "128").dormant("Large replies kept in COMMANDLOG.");

    public static final Setting<Long> LATENCY_MONITOR_THRESHOLD = TOPIC.add("latency-monitor-threshold", number(0), "0")
            .full("Milliseconds from which LATENCY records an event; 0 means never.");

    public static final Setting<Boolean> LATENCY_TRACKING =
            TOPIC.add("latency-tracking", bool(), "yes").full("Keeps a latency histogram for each command.");

    public static final Setting<List<Double>> LATENCY_TRACKING_INFO_PERCENTILES = TOPIC.add(
                    "latency-tracking-info-percentiles", SpecialTypes.percentiles(), "50 99 99.9")
            .full("Percentiles shown by INFO latencystats.");

    private DiagnosisSettings() {}
}
