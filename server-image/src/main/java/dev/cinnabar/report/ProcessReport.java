package dev.cinnabar.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.management.OperatingSystemMXBean;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.info.Fields;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.info.Version;
import dev.cinnabar.upkeep.Clock;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What INFO says about the process: the sections Server and CPU. */
public final class ProcessReport {
    private static final Path PROCESS_STATUS = Path.of("/proc/self/stat");
    private static final double TICKS_PER_SECOND = 100;
    private static final Path THREAD_STATUS = Path.of("/proc/thread-self/stat");
    private static final int LRU_CLOCK_MASK = 0xFFFFFF;

    private ProcessReport() {}

    public static void register(Info info, Config config, Clock clock, String transport, RandomGenerator random) {
        String runId = randomId(random);
        long startNanos = clock.nanos();
        info.add(InfoSection.SERVER, fields -> {
            long uptimeSeconds = (clock.nanos() - startNanos) / 1_000_000_000;
            fields.add("redis_version", Version.REDIS);
            fields.add("server_name", "cinnabar");
            fields.add("cinnabar_version", Version.CINNABAR);
            fields.add("redis_mode", "standalone");
            fields.add(
                    "os",
                    Stream.of("os.name", "os.version", "os.arch")
                            .map(System::getProperty)
                            .collect(Collectors.joining(" ")));
            fields.add("arch_bits", 64);
            fields.add("multiplexing_api", transport);
            fields.add("java_version", Runtime.version());
            fields.add("process_id", ProcessHandle.current().pid());
            fields.add("process_supervised", "no");
            fields.add("run_id", runId);
            fields.add("tcp_port", config.get(NetworkSettings.PORT));
            fields.addFlag("io_threads_active", config.get(GeneralSettings.IO_THREADS) > 1);
            fields.add("server_time_usec", clock.unixMicros());
            fields.add("uptime_in_seconds", uptimeSeconds);
            fields.add("uptime_in_days", uptimeSeconds / 86_400);
            fields.add("hz", config.get(GeneralSettings.HZ));
            fields.add("configured_hz", config.get(GeneralSettings.HZ));
            fields.add("lru_clock", clock.unixMillis() / 1000 & LRU_CLOCK_MASK);
            fields.add("executable", ProcessHandle.current().info().command().orElse(""));
            fields.addFlag("io_threads_active", config.get(GeneralSettings.IO_THREADS) > 1);
            fields.add("config_file", config.file().map(Path::toString).orElse(""));
        });
        info.add(InfoSection.CPU, ProcessReport::cpu);
    }

    /** Linux tells user time from system time; elsewhere all of it counts as user time. The main thread owns the data. */
    private static void cpu(Fields fields) {
        try {
            addCpu(fields, "", PROCESS_STATUS);
            addCpu(fields, "_main_thread", THREAD_STATUS);
        } catch (IOException e) {
            long nanos = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime();
            fields.addDecimal("used_cpu_sys", 0, 6);
            fields.addDecimal("used_cpu_user", (double) nanos / 1e9, 6);
        }
        fields.addDecimal("used_cpu_sys_children", 0, 6);
        fields.addDecimal("used_cpu_user_children", 0, 6);
    }

    private static void addCpu(Fields fields, String suffix, Path file) throws IOException {
        String status = Files.readString(file, ISO_8859_1);
        String[] columns = status.substring(status.lastIndexOf(')') + 2).split(" ", 14);
        fields.addDecimal("used_cpu_sys" + suffix, Double.parseDouble(columns[12]) / TICKS_PER_SECOND, 6);
        fields.addDecimal("used_cpu_user" + suffix, Double.parseDouble(columns[11]) / TICKS_PER_SECOND, 6);
    }

    static String randomId(RandomGenerator random) {
        byte[] bytes = new byte[20];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
