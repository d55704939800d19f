package dev.cinnabar.diagnosis;

import dev.cinnabar.client.Clients;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.DiagnosisSettings;
import dev.cinnabar.dispatch.CommandObserver;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.info.Info;
import dev.cinnabar.upkeep.Clock;
import dev.cinnabar.upkeep.Stopwatch;
import java.util.concurrent.TimeUnit;

/**
 * Joins the tools to the dispatcher and to their settings. The dispatcher compares each duration with the lower of two
 * thresholds, so a command that is not slow never comes here.
 */
public final class Diagnosis implements CommandObserver {
    private final Dispatcher dispatcher;
    private final Config config;
    private final Clock clock;
    private final SlowLog slowLog = new SlowLog();
    private final LatencyMonitor latency;
    private long slowLogNanos;

    public Diagnosis(Dispatcher dispatcher, Config config, Clock clock) {
        this.dispatcher = dispatcher;
        this.config = config;
        this.clock = clock;
        this.latency = new LatencyMonitor(clock);
        config.watch(DiagnosisSettings.SLOWLOG_MAX_LEN, slowLog::setMaxLength);
        config.watch(DiagnosisSettings.SLOWLOG_LOG_SLOWER_THAN, _ -> applyThresholds());
        config.watch(DiagnosisSettings.LATENCY_MONITOR_THRESHOLD, _ -> applyThresholds());
        config.watch(DiagnosisSettings.LATENCY_TRACKING, dispatcher::setTracksLatency);
    }

    public void register(CommandTable table, Clients clients, Info info) {
        slowLog.register(table);
        latency.register(table);
        new Histograms(table, config).register(info);
        Monitors monitors = new Monitors(clients, dispatcher, clock);
        monitors.register(table);
        dispatcher.addGate(Gate.Stage.MONITOR, monitors);
        clients.addListener(monitors);
    }

    /** Listens to the work between commands, while the latency monitor is on. */
    public void listenTo(Stopwatch expiry, Stopwatch eviction) {
        config.watch(DiagnosisSettings.LATENCY_MONITOR_THRESHOLD, millis -> {
            expiry.setListener(millis == 0 ? null : nanos -> latency.record(LatencyEvent.EXPIRE_CYCLE, nanos));
            eviction.setListener(millis == 0 ? null : nanos -> latency.record(LatencyEvent.EVICTION_CYCLE, nanos));
        });
    }

    @Override
    public void ran(Call call, long durationNanos) {
        latency.record(call.command().has(Flag.FAST) ? LatencyEvent.FAST_COMMAND : LatencyEvent.COMMAND, durationNanos);
        if (durationNanos >= slowLogNanos) {
            slowLog.add(call, durationNanos, clock.unixMillis() / 1000);
        }
        // The next command's duration starts from the last reading.
        clock.tick();
    }

    private void applyThresholds() {
        long micros = config.get(DiagnosisSettings.SLOWLOG_LOG_SLOWER_THAN);
        long millis = config.get(DiagnosisSettings.LATENCY_MONITOR_THRESHOLD);
        slowLogNanos = micros < 0 ? Long.MAX_VALUE : TimeUnit.MICROSECONDS.toNanos(micros);
        latency.setThresholdMillis(millis);
        long latencyNanos = millis == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(millis);
        dispatcher.setSlowObserver(this, Math.min(slowLogNanos, latencyNanos));
    }
}
