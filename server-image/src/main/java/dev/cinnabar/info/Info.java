package dev.cinnabar.info;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What the parts of the server report, for INFO and for the metrics. It is asked on the data thread. */
public final class Info {
    private final Map<InfoSection, List<Consumer<Fields>>> sources = new EnumMap<>(InfoSection.class);
    private final List<Runnable> resets = new ArrayList<>();

    public void add(InfoSection section, Consumer<Fields> source) {
        sources.computeIfAbsent(section, _ -> new ArrayList<>()).add(source);
    }

    /** Adds what CONFIG RESETSTAT does. */
    public void onReset(Runnable reset) {
        resets.add(reset);
    }

    public void resetStatistics() {
        resets.forEach(Runnable::run);
    }

    public Fields collect(Set<InfoSection> sections) {
        Fields fields = new Fields();
        for (InfoSection section : sections) {
            sources.getOrDefault(section, List.of()).forEach(source -> source.accept(fields));
        }
        return fields;
    }

    public void register(CommandTable table) {
        table.group(Group.SERVER)
                .declare("INFO [section [section ...]]", -1, "Reports the server's state and statistics.")
                .flags(Flag.LOADING, Flag.STALE)
                .categories(Category.DANGEROUS)
                .tips("nondeterministic_output", "request_policy:all_shards", "response_policy:special")
                .runs(this::info);
    }

    private void info(Call call) {
        StringBuilder text = new StringBuilder();
        for (InfoSection section : InfoSection.values()) {
            if (isAskedFor(section, call)) {
                text.append(text.isEmpty() ? "# " : "\r\n# ")
                        .append(section.title)
                        .append("\r\n");
                collect(EnumSet.of(section))
                        .values()
                        .forEach((name, value) ->
                                text.append(name).append(':').append(value).append("\r\n"));
            }
        }
        call.reply().verbatim(text.toString());
    }

    private static boolean isAskedFor(InfoSection section, Call call) {
        String name = section.title.toLowerCase(Locale.ROOT);
        for (int i = 1; i < call.count(); i++) {
            if (call.is(i, name)
                    || call.is(i, "all")
                    || call.is(i, "everything")
                    || (section.byDefault && call.is(i, "default"))) {
                return true;
            }
        }
        return call.count() == 1 && section.byDefault;
    }
}
