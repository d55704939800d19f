package dev.cinnabar.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;

/** The worst delay of one event in each of the last 160 seconds that had one. It is never empty. */
final class Spikes {
    private static final int MAX_SAMPLES = 160;
    private static final int GRAPH_ROWS = 4;
    private static final int GRAPH_COLUMNS = 80;

    record Sample(long unixSeconds, long millis) {}

    private final List<Sample> samples = new ArrayList<>();
    private long worstMillis;

    Spikes(Sample first) {
        samples.add(first);
        worstMillis = first.millis();
    }

    void add(Sample sample) {
        worstMillis = Math.max(worstMillis, sample.millis());
        if (sample.unixSeconds() != latest().unixSeconds()) {
            samples.add(sample);
        } else if (sample.millis() > latest().millis()) {
            samples.set(samples.size() - 1, sample);
        }
        if (samples.size() > MAX_SAMPLES) {
            samples.removeFirst();
        }
    }

    /** Oldest first. */
    List<Sample> samples() {
        return Collections.unmodifiableList(samples);
    }

    Sample latest() {
        return samples.getLast();
    }

    /** Also among the samples that are no longer kept. */
    long worstMillis() {
        return worstMillis;
    }

    LongSummaryStatistics summary() {
        return samples.stream().mapToLong(Sample::millis).summaryStatistics();
    }

    /** A bar for each sample, with its age written downwards below it. */
    String graph(String name, long nowSeconds) {
        LongSummaryStatistics summary = summary();
        StringBuilder text = new StringBuilder(name + " - high " + summary.getMax() + " ms, low " + summary.getMin()
                + " ms (all time high " + worstMillis + " ms)\n" + "-".repeat(GRAPH_COLUMNS) + "\n");
        for (int from = 0; from < samples.size(); from += GRAPH_COLUMNS) {
            List<String> columns = samples.stream()
                    .skip(from)
                    .limit(GRAPH_COLUMNS)
                    .map(sample ->
                            bar(sample.millis(), summary.getMax()) + " " + age(nowSeconds - sample.unixSeconds()))
                    .toList();
            int rows = columns.stream().mapToInt(String::length).max().orElseThrow();
            for (int row = 0; row < rows; row++) {
                for (String column : columns) {
                    text.append(row < column.length() ? column.charAt(row) : ' ');
                }
                text.append('\n');
            }
        }
        return text.toString();
    }

    private static String bar(long millis, long highMillis) {
        int height = (int) Math.ceilDiv(millis * GRAPH_ROWS, highMillis);
        return " ".repeat(GRAPH_ROWS - height) + "#".repeat(height);
    }

    private static String age(long seconds) {
        if (seconds < 60) {
            return seconds + "s";
        } else if (seconds < 3600) {
            return seconds / 60 + "m";
        }
        return seconds < 86_400 ? seconds / 3600 + "h" : seconds / 86_400 + "d";
    }
}
