package dev.cinnabar.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the fields of INFO into Prometheus metrics. Those that redis_exporter has keep its names and labels, so that
 * present dashboards work; our own begin with {@code cinnabar_}. A name that ends in {@code _total} is a counter.
 */
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private final Map<String, String> info;
    private final List<MetricSnapshot> snapshots = new ArrayList<>();

    private Metrics(Map<String, String> info) {
        this.info = info;
    }

    static String render(Map<String, String> info) throws IOException {
        Metrics metrics = new Metrics(info);
        metrics.process();
        metrics.memory();
        metrics.activity();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, new MetricSnapshots(metrics.snapshots));
        return text.toString(UTF_8);
    }

    private void process() {
        add("redis_up", "1 while the server answers.", Map.of(Labels.EMPTY, 1.0));
        field("uptime_in_seconds", "redis_uptime_in_seconds", "Seconds since the start.");
        field("used_cpu_sys", "redis_cpu_sys_seconds_total", "CPU time in the kernel.");
        field("used_cpu_user", "redis_cpu_user_seconds_total", "CPU time outside the kernel.");
        field("jvm_heap_used_bytes", "cinnabar_jvm_heap_used_bytes", "Java heap in use; it holds no data.");
        field("jvm_heap_max_bytes", "cinnabar_jvm_heap_max_bytes", "Limit of the Java heap.");
    }

    private void memory() {
        field("used_memory", "redis_memory_used_bytes", "Bytes of data, tables and client buffers.");
        field("used_memory_rss", "redis_memory_used_rss_bytes", "Resident bytes of the whole process.");
        field("used_memory_peak", "redis_memory_used_peak_bytes", "Most bytes that were in use.");
        field("maxmemory", "redis_memory_max_bytes", "The setting maxmemory.");
        field("allocator_resident", "redis_allocator_resident_bytes", "Resident bytes off the heap.");
        field("maxmemory_resident", "cinnabar_memory_max_resident_bytes", "The setting maxmemory-resident.");
        field(
                "mem_fragmentation_ratio",
                "redis_mem_fragmentation_ratio",
                "Resident bytes off the heap for each byte in use.");
    }

    private void activity() {
        field("connected_clients", "redis_connected_clients", "Open client connections.");
        field("maxclients", "redis_max_clients", "The setting maxclients.");
        field("total_connections_received", "redis_connections_received_total", "Connections accepted.");
        field("rejected_connections", "redis_rejected_connections_total", "Connections turned away.");
        field("total_net_input_bytes", "redis_net_input_bytes_total", "Bytes received.");
        field("total_net_output_bytes", "redis_net_output_bytes_total", "Bytes sent.");
        field("total_commands_processed", "redis_commands_processed_total", "Commands run.");
        field("keyspace_hits", "redis_keyspace_hits_total", "Reads that found their key.");
        field("keyspace_misses", "redis_keyspace_misses_total", "Reads that did not find their key.");
        field("expired_keys", "redis_expired_keys_total", "Keys that have expired.");
        field("evicted_keys", "redis_evicted_keys_total", "Keys evicted for memory.");
        rows("(db\\d+)", "db", "keys", 1, "redis_db_keys", "Keys in a database.");
        rows("(db\\d+)", "db", "expires", 1, "redis_db_keys_expiring", "Keys with an expiry in a database.");
        rows("cmdstat_(.+)", "cmd", "calls", 1, "redis_commands_total", "Runs of a command.");
        rows("cmdstat_(.+)", "cmd", "usec", 1e6, "redis_commands_duration_seconds_total", "Time in a command.");
        rows(
                "cmdstat_(.+)",
                "cmd",
                "rejected_calls",
                1,
                "redis_commands_rejected_calls_total",
                "Refusals of a command.");
        rows("cmdstat_(.+)", "cmd", "failed_calls", 1, "redis_commands_failed_calls_total", "Errors from a command.");
        rows("errorstat_(.+)", "err", "count", 1, "redis_errors_total", "Error replies with a code.");
    }

    private void field(String field, String name, String help) {
        add(name, help, Map.of(Labels.EMPTY, Double.parseDouble(Objects.requireNonNull(info.get(field), field))));
    }

    /** One sample from each field like {@code db0:keys=1,expires=0}, labelled with a part of the field's name. */
    private void rows(String fieldPattern, String label, String column, double divisor, String name, String help) {
        Pattern fields = Pattern.compile(fieldPattern);
        Pattern columns = Pattern.compile("(?:^|,)" + column + "=([^,]+)");
        Map<Labels, Double> samples = new LinkedHashMap<>();
        info.forEach((field, row) -> {
            Matcher named = fields.matcher(field);
            Matcher value = columns.matcher(row);
            if (named.matches() && value.find()) {
                samples.put(Labels.of(label, named.group(1)), Double.parseDouble(value.group(1)) / divisor);
            }
        });
        add(name, help, samples);
    }

    private void add(String name, String help, Map<Labels, Double> samples) {
        if (name.endsWith("_total")) {
            CounterSnapshot.Builder counter = CounterSnapshot.builder()
                    .name(name.substring(0, name.lastIndexOf('_')))
                    .help(help);
            samples.forEach((labels, value) -> counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                    .labels(labels)
                    .value(value)
                    .build()));
            snapshots.add(counter.build());
        } else {
            GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name).help(help);
            samples.forEach((labels, value) -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                    .labels(labels)
                    .value(value)
                    .build()));
            snapshots.add(gauge.build());
        }
    }
}
