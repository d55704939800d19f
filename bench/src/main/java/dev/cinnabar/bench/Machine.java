package dev.cinnabar.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What Linux tells about the hardware and about a process. */
final class Machine {
    private static final MethodHandle CLOCK_OF_PROCESS = libc("clock_getcpuclockid");
    private static final MethodHandle READ_CLOCK = libc("clock_gettime");

    private Machine() {}

    static String describe() throws IOException {
        return "%s, %d CPUs, %d GiB, Linux %s, Java %s"
                .formatted(
                        field("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
                        allowedCpus().size(),
                        Math.round(bytes("/proc/meminfo", "MemTotal") / (double) (1 << 30)),
                        System.getProperty("os.version"),
                        Runtime.version());
    }

    static List<Integer> allowedCpus() throws IOException {
        return Stream.of(field("/proc/self/status", "Cpus_allowed_list")
                        .orElseThrow()
                        .split(",", -1))
                .map(range -> range.split("-", -1))
                .flatMap(ends -> IntStream.rangeClosed(
                                Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                        .boxed())
                .toList();
    }

    /** Pins every thread of this process. */
    static void pinSelf(int cpu) throws IOException, InterruptedException {
        Process taskset = new ProcessBuilder(
                        "taskset",
                        "-acp",
                        "" + cpu,
                        "" + ProcessHandle.current().pid())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (taskset.waitFor() != 0) {
            throw new BenchmarkFailure("Cannot pin the load to CPU " + cpu);
        }
    }

    static long residentBytes(long pid) throws IOException {
        return bytes("/proc/" + pid + "/smaps_rollup", "Rss");
    }

    /** User and system time of all threads, ended ones included. The figures in /proc only move every 10 ms. */
    static long cpuNanos(long pid) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment clock = arena.allocate(JAVA_INT);
            MemorySegment time = arena.allocate(JAVA_LONG, 2);
            if (call(CLOCK_OF_PROCESS, (int) pid, clock) != 0 || call(READ_CLOCK, clock.get(JAVA_INT, 0), time) != 0) {
                throw new BenchmarkFailure("Cannot read the CPU clock of process " + pid);
            }
            return time.getAtIndex(JAVA_LONG, 0) * 1_000_000_000 + time.getAtIndex(JAVA_LONG, 1);
        }
    }

    private static long bytes(String file, String name) throws IOException {
        return 1024 * Long.parseLong(field(file, name).orElseThrow().replace(" kB", ""));
    }

    private static Optional<String> field(String file, String name) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .map(line -> line.split(":", 2))
                .filter(parts -> parts[0].strip().equals(name))
                .map(parts -> parts[1].strip())
                .findFirst();
    }

    @SuppressWarnings("restricted") // bench/run enables native access.
    private static MethodHandle libc(String name) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(
                linker.defaultLookup().findOrThrow(name), FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS));
    }

    private static int call(MethodHandle function, int id, MemorySegment result) {
        try {
            return (int) function.invokeExact(id, result);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
