package dev.cinnabar.bench;

import dev.cinnabar.bench.Workloads.Dataset;
import dev.cinnabar.bench.Workloads.Footprint;
import dev.cinnabar.bench.Workloads.Speed;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The order of a run: what is started, warmed up and measured when. */
record Benchmark(
        Set<Contender> contenders, int serverCpu, int connections, Duration warmUp, int rounds, Duration roundLength) {
    private static final int FOOTPRINT_WARM_UP_KEYS = 5000;
    private static final int FOOTPRINT_WARM_UP_PASSES = 40;

    /** Also finds a server that cannot start before any time is spent on the others. */
    List<String> versions() throws IOException, InterruptedException {
        var versions = new ArrayList<String>();
        for (Contender contender : contenders) {
            try (var server = new Server(contender, serverCpu)) {
                versions.add("%s %s (%s)"
                        .formatted(contender.title, server.info("server", contender.versionField), allocator(server)));
            }
        }
        return versions;
    }

    void speed(Dataset dataset, List<Speed> rows, Report report) throws IOException, InterruptedException {
        var servers = new ArrayList<Server>();
        try {
            for (Contender contender : contenders) {
                servers.add(new Server(contender, serverCpu));
                servers.getLast().fill(dataset);
            }
            for (Speed row : rows) {
                report.speed(row.name(), alternate(row, servers));
            }
        } finally {
            for (Server server : servers) {
                server.close();
            }
        }
    }

    void footprint(Footprint row, Report report) throws IOException, InterruptedException {
        var addedBytes = new EnumMap<Contender, Long>(Contender.class);
        for (Contender contender : contenders) {
            try (var server = new Server(contender, serverCpu)) {
                // Compiled code and buffers are a fixed cost, so they belong to the baseline.
                for (int pass = 0; pass < FOOTPRINT_WARM_UP_PASSES; pass++) {
                    server.fillPartly(row.dataset(), FOOTPRINT_WARM_UP_KEYS);
                    server.call("FLUSHALL SYNC");
                }
                long baseline = server.residentBytes();
                server.fill(row.dataset());
                addedBytes.put(contender, server.residentBytes() - baseline);
            }
        }
        report.footprint(row.name(), row.dataset().keys(), addedBytes);
    }

    /** The servers take turns, a different one first in each round, so that drift in the machine hits all alike. */
    private Map<Contender, List<Round>> alternate(Speed row, List<Server> servers) throws IOException {
        record Turn(Server server, Load load) {}
        int keys = row.dataset().keys();
        var results = new EnumMap<Contender, List<Round>>(Contender.class);
        var turns = new ArrayList<Turn>();
        try {
            for (Server server : servers) {
                turns.add(new Turn(server, new Load(server.port, row.request(), connections, row.depth())));
                turns.getLast().load().sendAtRandom(keys, warmUp);
            }
            for (int round = 0; round < rounds; round++) {
                for (Turn turn : turns) {
                    results.computeIfAbsent(turn.server().contender, _ -> new ArrayList<>())
                            .add(Round.measure(turn.server(), turn.load(), keys, roundLength));
                }
                Collections.rotate(turns, -1);
            }
        } finally {
            for (Turn turn : turns) {
                turn.load().close();
            }
        }
        return results;
    }

    private static String allocator(Server server) throws IOException {
        return server.contender == Contender.CINNABAR ? "own allocator" : server.info("memory", "mem_allocator");
    }
}
