package dev.cinnabar.diagnosis;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.LatencyHistogram;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.DiagnosisSettings;
import dev.cinnabar.info.Fields;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.protocol.Reply;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows the commands' histograms: LATENCY HISTOGRAM, and the section Latencystats of INFO. */
final class Histograms {
    /** The buckets that are shown double from about a microsecond. */
    private static final long FIRST_BOUND_NANOS = 1024;
    /** INFO is built on the heap. */
    private static final int MAX_PERCENTILES = 100;

    private final CommandTable table;
    private final Config config;

    Histograms(CommandTable table, Config config) {
        this.table = table;
        this.config = config;
    }

    void register(Info info) {
        LatencyMonitor.declare(table, "HISTOGRAM [command [command ...]]", -2, "Returns how long commands have taken.")
                .tips(LatencyMonitor.reportTips())
                .runs(this::histogram);
        info.add(InfoSection.LATENCYSTATS, this::describe);
    }

    private void describe(Fields fields) {
        List<Double> percentiles = config.get(DiagnosisSettings.LATENCY_TRACKING_INFO_PERCENTILES);
        if (config.get(DiagnosisSettings.LATENCY_TRACKING) && !percentiles.isEmpty()) {
            tracked(table.all())
                    .forEach((name, histogram) -> fields.add(
                            "latency_percentiles_usec_" + name,
                            percentiles.stream()
                                    .limit(MAX_PERCENTILES)
                                    .map(percent -> column(histogram, percent))
                                    .collect(Collectors.joining(","))));
        }
    }

    private static String column(LatencyHistogram histogram, double percent) {
        return "p" + BigDecimal.valueOf(percent).stripTrailingZeros().toPlainString() + "="
                + Fields.decimal((double) histogram.percentile(percent) / 1000, 3);
    }

    private void histogram(Call call) {
        Stream<Command> asked = call.count() == 2
                ? table.all()
                : IntStream.range(2, call.count())
                        .mapToObj(call::quote)
                        .flatMap(name -> Stream.ofNullable(table.find(name)))
                        .flatMap(command -> Stream.concat(Stream.of(command), command.subcommands().stream()));
        Map<String, LatencyHistogram> histograms = tracked(asked);
        call.reply().map(histograms.size());
        histograms.forEach((name, histogram) -> {
            call.reply().bulk(name);
            write(call.reply(), histogram);
        });
    }

    /** The counts are cumulative, and a bucket that adds nothing is left out. */
    private static void write(Reply reply, LatencyHistogram histogram) {
        long calls = histogram.count();
        Map<Long, Long> buckets = new LinkedHashMap<>();
        for (long bound = FIRST_BOUND_NANOS, counted = 0; counted < calls; bound *= 2) {
            long below = histogram.countBelow(bound);
            if (below > counted) {
                buckets.put(bound / 1000, below);
            }
            counted = below;
        }
        reply.map(2);
        reply.bulk("calls");
        reply.integer(calls);
        reply.bulk("histogram_usec");
        reply.map(buckets.size());
        buckets.forEach((micros, count) -> {
            reply.integer(micros);
            reply.integer(count);
        });
    }

    private static Map<String, LatencyHistogram> tracked(Stream<Command> commands) {
        Map<String, LatencyHistogram> histograms = new LinkedHashMap<>();
        commands.forEachOrdered(command -> {
            LatencyHistogram histogram = command.statistics().histogram();
            if (histogram != null) {
                histograms.put(command.name(), histogram);
            }
        });
        return histograms;
    }
}
