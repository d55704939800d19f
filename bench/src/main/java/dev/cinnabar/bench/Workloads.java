package dev.cinnabar.bench;

import java.util.List;

/** Every row of the benchmark. {@link Request} explains the placeholders. */
final class Workloads {
    private static final Request SET =
            Request.of("SET", "key:{key}", "{bytes:64}").expecting("+OK");
    private static final Request GET = Request.of("GET", "key:{key}").expecting("$64\r\n");
    private static final Dataset STRINGS = Dataset.of(1_000_000, SET);

    static final List<Speed> SPEED = List.of(
            new Speed("get", STRINGS, GET, 1),
            new Speed("get", STRINGS, GET, 16),
            new Speed("get", STRINGS, GET, 64),
            new Speed("set", STRINGS, SET, 1),
            new Speed("set", STRINGS, SET, 16),
            new Speed("set", STRINGS, SET, 64));

    static final List<Footprint> FOOTPRINT = List.of(new Footprint("string-64", Dataset.of(5_000_000, SET)));

    private Workloads() {}

    /** Sends one request over and over, for keys drawn uniformly from the dataset. */
    record Speed(String group, Dataset dataset, Request request, int depth) {
        String name() {
            return group + "/" + depth;
        }
    }

    /** Weighs a dataset. */
    record Footprint(String kind, Dataset dataset) {
        String name() {
            return "memory/" + kind;
        }
    }

    /** What a server holds. Rows with equal datasets run one after another on the same server processes. */
    record Dataset(int keys, List<Fill> fills) {
        static Dataset of(int keys, Request perKey) {
            return new Dataset(keys, List.of(new Fill(keys, perKey)));
        }
    }

    /** Sends a request once for each key number below {@code times}. Once is enough for SCRIPT LOAD. */
    record Fill(int times, Request request) {}
}
