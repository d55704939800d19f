package dev.cinnabar.diagnosis;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Declaration;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.upkeep.Clock;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The delays that reached {@code latency-monitor-threshold}, and the subcommands of LATENCY that show them. */
final class LatencyMonitor {
    private final Clock clock;
    private final Map<LatencyEvent, Spikes> events = new EnumMap<>(LatencyEvent.class);
    private long thresholdMillis;

    LatencyMonitor(Clock clock) {
        this.clock = clock;
    }

    /** Begins the declaration of a subcommand of LATENCY. */
    static Declaration declare(CommandTable table, String syntax, int arity, String summary) {
        return table.container(Group.SERVER, "LATENCY", "Shows how long things have taken.")
                .declare(syntax, arity, summary)
                .flags(Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE);
    }

    static String[] reportTips() {
        return new String[] {"nondeterministic_output", "request_policy:all_nodes", "response_policy:special"};
    }

    void register(CommandTable table) {
        declare(table, "LATEST", 2, "Returns each event's latest and worst delay.")
                .tips(reportTips())
                .runs(this::latest);
        declare(table, "HISTORY event", 3, "Returns an event's delays.")
                .tips(reportTips())
                .runs(this::history);
        declare(table, "GRAPH event", 3, "Draws an event's delays.")
                .tips(reportTips())
                .runs(this::graph);
        declare(table, "DOCTOR", 2, "Sums the delays up, with advice.")
                .tips(reportTips())
                .runs(call -> call.reply().verbatim(diagnose()));
        declare(table, "RESET [event [event ...]]", -2, "Forgets the delays of some events, or of all.")
                .tips("request_policy:all_nodes", "response_policy:agg_sum")
                .runs(this::reset);
    }

    /** With 0, nothing is recorded. */
    void setThresholdMillis(long thresholdMillis) {
        this.thresholdMillis = thresholdMillis;
    }

    void record(LatencyEvent event, long durationNanos) {
        long millis = durationNanos / 1_000_000;
        if (thresholdMillis > 0 && millis >= thresholdMillis) {
            Spikes.Sample sample = new Spikes.Sample(clock.unixMillis() / 1000, millis);
            events.computeIfAbsent(event, _ -> new Spikes(sample)).add(sample);
        }
    }

    private void latest(Call call) {
        Reply reply = call.reply();
        reply.array(events.size());
        events.forEach((event, spikes) -> {
            reply.array(4);
            reply.bulk(event.redisName());
            reply.integer(spikes.latest().unixSeconds());
            reply.integer(spikes.latest().millis());
            reply.integer(spikes.worstMillis());
        });
    }

    private void history(Call call) {
        List<Spikes.Sample> samples =
                named(call, 2).map(events::get).map(Spikes::samples).orElse(List.of());
        call.reply().array(samples.size());
        for (Spikes.Sample sample : samples) {
            call.reply().array(2);
            call.reply().integer(sample.unixSeconds());
            call.reply().integer(sample.millis());
        }
    }

    private void graph(Call call) {
        Spikes spikes = named(call, 2)
                .map(events::get)
                .orElseThrow(() -> CommandException.err("No samples available for event '" + call.quote(2) + "'"));
        call.reply().verbatim(spikes.graph(call.quote(2), clock.unixMillis() / 1000));
    }

    private void reset(Call call) {
        int before = events.size();
        if (call.count() == 2) {
            events.clear();
        }
        for (int i = 2; i < call.count(); i++) {
            named(call, i).ifPresent(events::remove);
        }
        call.reply().integer((long) before - events.size());
    }

    private Optional<LatencyEvent> named(Call call, int position) {
        String name = call.quote(position);
        return events.keySet().stream()
                .filter(event -> event.redisName().equals(name))
                .findAny();
    }

    private String diagnose() {
        if (events.isEmpty()) {
            return thresholdMillis == 0
                    ? "The latency monitor is off. Turn it on with CONFIG SET latency-monitor-threshold <milliseconds>.\n"
                    : "Nothing has taken " + thresholdMillis + " ms or longer.\n";
        }
        StringBuilder text = new StringBuilder();
        events.forEach((event, spikes) -> text.append(event.redisName() + ": "
                + spikes.samples().size()
                + " latency spikes of " + Math.round(spikes.summary().getAverage()) + " ms on average, the last "
                + (clock.unixMillis() / 1000 - spikes.latest().unixSeconds()) + " s ago. The worst of all took "
                + spikes.worstMillis() + " ms.\n    " + event.advice + "\n"));
        return text.toString();
    }
}
