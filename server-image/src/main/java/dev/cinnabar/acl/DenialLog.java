package dev.cinnabar.acl;

import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Origin;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.SecuritySettings;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.protocol.Reply;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The latest denials, for ACL LOG, and the counts of all of them, for INFO. */
final class DenialLog {
    /** A denial is added to an equal one if that is among the latest few, and recent. */
    private static final int GROUPING_DEPTH = 10;

    private static final long GROUPING_MILLIS = 60_000;

    /** Anyone who can connect can add entries, so they are bounded whatever {@code acllog-max-len} says. */
    private static final long MAX_HEAP_BYTES = Runtime.getRuntime().maxMemory() / 32;

    private static final int HEAP_BYTES_PER_ENTRY = 256;

    private record Subject(Reason reason, String context, String object, String user) {}

    private record Denied(Subject subject, long id, long count, long createdMillis, long updatedMillis, String client) {
        long heapBytes() {
            return (long) HEAP_BYTES_PER_ENTRY + subject.object.length() + subject.user.length() + client.length();
        }
    }

    private final Config config;
    private final Clients clients;
    private final ArrayDeque<Denied> newestFirst = new ArrayDeque<>();
    private final Map<Reason, Long> counts = new HashMap<>();
    private long nextId;
    private long heapBytes;

    DenialLog(Config config, Clients clients) {
        this.config = config;
        this.clients = clients;
    }

    void add(Call call, Reason reason, String object, String user) {
        counts.merge(reason, 1L, Long::sum);
        Subject subject = new Subject(reason, context(call), object, user);
        long now = call.nowMillis();
        String client = clients.describe(call.client());
        Denied earlier = takeRecent(subject, now);
        newestFirst.addFirst(
                earlier == null
                        ? new Denied(subject, nextId++, 1, now, now, client)
                        : new Denied(subject, earlier.id, earlier.count + 1, earlier.createdMillis, now, client));
        heapBytes += newestFirst.getFirst().heapBytes();
        while (newestFirst.size() > config.get(SecuritySettings.ACLLOG_MAX_LEN) || heapBytes > MAX_HEAP_BYTES) {
            heapBytes -= newestFirst.removeLast().heapBytes();
        }
    }

    void clear() {
        newestFirst.clear();
        heapBytes = 0;
    }

    void reply(Reply reply, long limit, long nowMillis) {
        long count = Math.clamp(limit, 0, newestFirst.size());
        reply.array(count);
        newestFirst.stream().limit(count).forEach(entry -> reply(reply, entry, nowMillis));
    }

    void report(Info info) {
        info.add(InfoSection.STATS, fields -> {
            for (Reason reason : Reason.values()) {
                fields.add(reason.infoField, counts.getOrDefault(reason, 0L));
            }
        });
        info.onReset(counts::clear);
    }

    private static String context(Call call) {
        if (call.origin() == Origin.SCRIPT) {
            return "lua";
        }
        return call.client().isIn(Mode.TRANSACTION) ? "multi" : "toplevel";
    }

    private @Nullable Denied takeRecent(Subject subject, long nowMillis) {
        Iterator<Denied> entries = newestFirst.iterator();
        for (int i = 0; i < GROUPING_DEPTH && entries.hasNext(); i++) {
            Denied entry = entries.next();
            if (entry.subject.equals(subject) && nowMillis - entry.updatedMillis <= GROUPING_MILLIS) {
                entries.remove();
                heapBytes -= entry.heapBytes();
                return entry;
            }
        }
        return null;
    }

    private static void reply(Reply reply, Denied entry, long nowMillis) {
        reply.map(10);
        field(reply, "count", entry.count);
        field(reply, "reason", entry.subject.reason.name().toLowerCase(Locale.ROOT));
        field(reply, "context", entry.subject.context);
        field(reply, "object", entry.subject.object);
        field(reply, "username", entry.subject.user);
        reply.bulk("age-seconds");
        reply.number((double) (nowMillis - entry.updatedMillis) / 1000);
        field(reply, "client-info", entry.client);
        field(reply, "entry-id", entry.id);
        field(reply, "timestamp-created", entry.createdMillis);
        field(reply, "timestamp-last-updated", entry.updatedMillis);
    }

    private static void field(Reply reply, String name, String value) {
        reply.bulk(name);
        reply.bulk(value);
    }

    private static void field(Reply reply, String name, long value) {
        reply.bulk(name);
        reply.integer(value);
    }
}
