package dev.cinnabar.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.cinnabar.bench.Workloads.Footprint;
import dev.cinnabar.bench.Workloads.Speed;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The benchmark's command line. */
@Command(
        name = "bench/run",
        description = "Measures Cinnabar beside Valkey and Redis, and prints Markdown tables.",
        showDefaultValues = true,
        sortOptions = false)
public final class Main implements Callable<Integer> {
    @Option(names = "--servers", split = ",", paramLabel = "NAME", defaultValue = "cinnabar,valkey,redis")
    List<Contender> servers = new ArrayList<>();

    @Option(names = "--rows", split = ",", paramLabel = "ROW", description = "Rows (get/16) or groups (get, memory).")
    List<String> rows = new ArrayList<>();

    @Option(names = "--rounds", description = "Timed rounds for each row and server.")
    int rounds = 5;

    @Option(names = "--seconds", description = "Length of a round.")
    double seconds = 1;

    @Option(names = "--warm-up", paramLabel = "<seconds>", description = "Untimed load before each row.")
    double warmUpSeconds = 4;

    @Option(names = "--connections")
    int connections = 50;

    @Option(names = "--cpus", split = ",", paramLabel = "CPU", description = "The server's CPU, then the load's.")
    List<Integer> cpus = new ArrayList<>();

    @Option(names = "--help", usageHelp = true)
    boolean help;

    public static void main(String[] arguments) {
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try {
            validate();
            run();
            return 0;
        } catch (BenchmarkFailure failure) {
            System.err.println(failure.getMessage());
            return 1;
        }
    }

    private void validate() throws IOException {
        if (rounds < 1 || connections < 1 || !(seconds >= 0.001) || !(warmUpSeconds >= 0)) {
            throw new BenchmarkFailure(
                    "--rounds, --connections and --seconds must be positive, and --warm-up at least 0");
        }
        List<String> names = Stream.concat(
                        Workloads.SPEED.stream().map(Speed::name),
                        Workloads.FOOTPRINT.stream().map(Footprint::name))
                .toList();
        for (String row : rows) {
            if (names.stream().noneMatch(name -> matches(row, name))) {
                throw new BenchmarkFailure("There is no row " + row + "; choose from " + String.join(", ", names));
            }
        }
        List<Integer> allowed = Machine.allowedCpus();
        if (cpus.isEmpty()) {
            // Neighbours, since the two threads of one core are usually numbered far apart.
            cpus = allowed.subList(Math.max(0, allowed.size() - 2), allowed.size());
        }
        if (cpus.size() != 2 || cpus.getFirst().equals(cpus.getLast()) || !allowed.containsAll(cpus)) {
            throw new BenchmarkFailure("The benchmark needs two different CPUs out of " + allowed);
        }
    }

    private void run() throws IOException, InterruptedException {
        var benchmark = new Benchmark(
                EnumSet.copyOf(servers),
                cpus.getFirst(),
                connections,
                duration(warmUpSeconds),
                rounds,
                duration(seconds));
        System.out.println("- Machine: " + Machine.describe());
        Machine.pinSelf(cpus.getLast());
        System.out.println("- Servers: " + String.join(", ", benchmark.versions()));
        System.out.printf(
                "- Server on CPU %d, %d connections from CPU %d; medians of %d rounds of %s s after %s s of warm-up%n",
                cpus.getFirst(), connections, cpus.getLast(), rounds, seconds, warmUpSeconds);

        var report = new Report(System.out);
        var speedRows = Workloads.SPEED.stream()
                .filter(row -> isChosen(row.name()))
                .collect(groupingBy(Speed::dataset, LinkedHashMap::new, toList()));
        if (!speedRows.isEmpty()) {
            report.speedHeader();
        }
        for (var group : speedRows.entrySet()) {
            benchmark.speed(group.getKey(), group.getValue(), report);
        }
        List<Footprint> footprintRows =
                Workloads.FOOTPRINT.stream().filter(row -> isChosen(row.name())).toList();
        if (!footprintRows.isEmpty()) {
            report.footprintHeader();
        }
        for (Footprint row : footprintRows) {
            benchmark.footprint(row, report);
        }
    }

    private boolean isChosen(String name) {
        return rows.isEmpty() || rows.stream().anyMatch(row -> matches(row, name));
    }

    private static boolean matches(String choice, String name) {
        return name.equals(choice) || name.startsWith(choice + "/");
    }

    private static Duration duration(double seconds) {
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
