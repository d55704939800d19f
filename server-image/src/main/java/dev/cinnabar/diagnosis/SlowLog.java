package dev.cinnabar.diagnosis;

import dev.cinnabar.client.Client;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** SLOWLOG. Its entries lie on the heap, so their bytes are bounded as well as their number. */
final class SlowLog {
    private static final long MAX_HEAP_BYTES = Runtime.getRuntime().maxMemory() / 16;
    private static final int MAX_ARGUMENTS = 32;
    private static final int MAX_ARGUMENT_BYTES = 128;
    /** What the heap needs for an entry or a string, besides the text. */
    private static final int OBJECT_BYTES = 64;

    private static final int DEFAULT_COUNT = 10;

    private record Entry(long id, long unixSeconds, long micros, List<String> arguments, String address, String name) {
        long heapBytes() {
            long bytes = 4L * OBJECT_BYTES + address.length() + name.length();
            for (String argument : arguments) {
                bytes += OBJECT_BYTES + argument.length();
            }
            return bytes;
        }
    }

    private final ArrayDeque<Entry> newestFirst = new ArrayDeque<>();
    private long maxLength;
    private long heapBytes;
    private long nextId;

    void register(CommandTable table) {
        CommandTable.Section section = table.container(Group.SERVER, "SLOWLOG", "Shows the commands that were slow.");
        Flag[] flags = {Flag.ADMIN, Flag.LOADING, Flag.STALE};
        section.declare("GET [count]", -2, "Returns the newest entries: 10, so many, or with -1 all.")
                .flags(flags)
                .tips("request_policy:all_nodes", "nondeterministic_output")
                .runs(this::get);
        section.declare("LEN", 2, "Counts the entries.")
                .flags(flags)
                .tips("request_policy:all_nodes", "response_policy:agg_sum", "nondeterministic_output")
                .runs(call -> call.reply().integer(newestFirst.size()));
        section.declare("RESET", 2, "Removes all entries.")
                .flags(flags)
                .tips("request_policy:all_nodes", "response_policy:all_succeeded")
                .runs(call -> {
                    newestFirst.clear();
                    heapBytes = 0;
                    call.reply().ok();
                });
    }

    void setMaxLength(long maxLength) {
        this.maxLength = maxLength;
        trim();
    }

    void add(Call call, long durationNanos, long unixSeconds) {
        if (maxLength == 0 || call.command().has(Flag.SKIP_SLOWLOG)) {
            return;
        }
        Client client = call.client();
        Entry entry = new Entry(
                nextId++,
                unixSeconds,
                durationNanos / 1000,
                arguments(call),
                client.link().peer().remoteAddress(),
                Objects.requireNonNullElse(client.identity().name(), ""));
        newestFirst.addFirst(entry);
        heapBytes += entry.heapBytes();
        trim();
    }

    private void trim() {
        while (newestFirst.size() > maxLength || heapBytes > MAX_HEAP_BYTES) {
            heapBytes -= newestFirst.removeLast().heapBytes();
        }
    }

    private static List<String> arguments(Call call) {
        int shown = call.count() > MAX_ARGUMENTS ? MAX_ARGUMENTS - 1 : call.count();
        List<String> arguments = new ArrayList<>(shown + 1);
        for (int i = 0; i < shown; i++) {
            arguments.add(Secrets.isSecret(call, i) ? Secrets.REDACTED : shorten(call.argument(i)));
        }
        if (shown < call.count()) {
            arguments.add("... (" + (call.count() - shown) + " more arguments)");
        }
        return arguments;
    }

    private static String shorten(Slice argument) {
        String start = argument.text(MAX_ARGUMENT_BYTES);
        int rest = argument.length() - start.length();
        return rest == 0 ? start : start + "... (" + rest + " more bytes)";
    }

    private void get(Call call) {
        if (call.count() > 3) {
            throw call.unknownSubcommandOrArity();
        }
        long asked = call.count() == 2
                ? DEFAULT_COUNT
                : call.integer(
                        2, -1, Long.MAX_VALUE, CommandException.err("count should be greater than or equal to -1"));
        long count = asked == -1 ? newestFirst.size() : Math.min(asked, newestFirst.size());
        Reply reply = call.reply();
        reply.array(count);
        newestFirst.stream().limit(count).forEachOrdered(entry -> {
            reply.array(6);
            reply.integer(entry.id());
            reply.integer(entry.unixSeconds());
            reply.integer(entry.micros());
            reply.array(entry.arguments().size());
            entry.arguments().forEach(reply::bulk);
            reply.bulk(entry.address());
            reply.bulk(entry.name());
        });
    }
}
