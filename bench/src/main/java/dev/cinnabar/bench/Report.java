package dev.cinnabar.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Prints Markdown tables, each row as soon as it is measured. */
final class Report {
    private static final String NONE = "-";

    private final PrintStream out;

    Report(PrintStream out) {
        this.out = out;
    }

    void speedHeader() {
        header(
                "Row",
                "Server",
                "ops/s",
                "CPU ns/op",
                "Spread",
                "Ops per CPU s vs Valkey",
                "Busy",
                "p50 us",
                "p99 us",
                "p99.9 us",
                "Heap B/op");
    }

    void speed(String name, Map<Contender, List<Round>> results) {
        List<Round> valkey = results.get(Contender.VALKEY);
        results.forEach((contender, rounds) -> {
            double cost = median(rounds, Round::cpuNanosPerCommand);
            var costs = rounds.stream().mapToDouble(Round::cpuNanosPerCommand).summaryStatistics();
            row(
                    name,
                    contender.title,
                    format("%,.0f", median(rounds, Round::commandsPerSecond)),
                    format("%,.0f", cost),
                    format("%.0f%%", 100 * (costs.getMax() - costs.getMin()) / cost),
                    valkey == null ? NONE : format("%.2f", median(valkey, Round::cpuNanosPerCommand) / cost),
                    format("%.0f%%", median(rounds, Round::busyPercent)),
                    format("%,.0f", median(rounds, Round::p50Nanos) / 1000),
                    format("%,.0f", median(rounds, Round::p99Nanos) / 1000),
                    format("%,.0f", median(rounds, Round::p999Nanos) / 1000),
                    contender == Contender.CINNABAR
                            ? format("%.2f", median(rounds, Round::heapBytesPerCommand))
                            : NONE);
        });
    }

    void footprintHeader() {
        header("Row", "Server", "Keys", "Resident bytes per key", "Bytes vs Valkey");
    }

    void footprint(String name, int keys, Map<Contender, Long> addedBytes) {
        Long valkey = addedBytes.get(Contender.VALKEY);
        addedBytes.forEach((contender, bytes) -> row(
                name,
                contender.title,
                format("%,.0f", keys),
                format("%,.1f", (double) bytes / keys),
                valkey == null ? NONE : format("%.2f", (double) bytes / valkey)));
    }

    private void header(String... titles) {
        out.println();
        row(titles);
        out.println("| --- | --- |" + " ---: |".repeat(titles.length - 2));
    }

    private void row(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
    }

    private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
        double[] sorted = rounds.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
