package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that read entries by their IDs. */
final class Ranges {
    /** A count that sets no limit. */
    static final long ALL = Long.MAX_VALUE;

    private final Stream stream;
    private final StreamId start = new StreamId();
    private final StreamId end = new StreamId();

    Ranges(Allocator allocator) {
        stream = new Stream(allocator);
    }

    void xlen(Call call) {
        call.reply().integer(stream.open(call.read(1, ValueType.STREAM)) ? stream.length() : 0);
    }

    void xrange(Call call) {
        range(call, true);
    }

    void xrevrange(Call call) {
        range(call, false);
    }

    /** Whether a reply that has so many items takes another. */
    static boolean wantsMore(Reply reply, long replied, long count) {
        return replied < count && reply.output().droppedBytes() == 0;
    }

    /** Replies with an array of the entries from a cursor's own on, and returns how many those were. */
    static long replyOnwards(Reply reply, EntryCursor cursor, long count) {
        long mark = reply.mark();
        long replied = 0;
        do {
            cursor.entry.reply(reply);
            replied++;
        } while (wantsMore(reply, replied, count) && cursor.next());
        reply.arrayAt(mark, replied);
        return replied;
    }

    private void range(Call call, boolean ascending) {
        IdSyntax.start(call.argument(ascending ? 2 : 3), start);
        IdSyntax.end(call.argument(ascending ? 3 : 2), end);
        long count = ALL;
        for (int i = 4; i < call.count(); i += 2) {
            if (!call.is(i, "count") || i + 1 == call.count()) {
                throw CommandException.SYNTAX;
            }
            count = call.integer(i + 1);
        }
        if (!stream.open(call.read(1, ValueType.STREAM))) {
            call.reply().array(0);
        } else if (count <= 0) {
            call.reply().nilArray();
        } else {
            replyRange(call.reply(), ascending, count);
        }
    }

    private void replyRange(Reply reply, boolean ascending, long count) {
        EntryCursor cursor = stream.cursor;
        long mark = reply.mark();
        long replied = 0;
        boolean found = ascending ? cursor.atOrAfter(start) : cursor.atOrBefore(end);
        while (found && !(ascending ? cursor.id().isAfter(end) : cursor.id().isBefore(start))) {
            cursor.entry.reply(reply);
            replied++;
            found = wantsMore(reply, replied, count) && (ascending ? cursor.next() : cursor.previous());
        }
        reply.arrayAt(mark, replied);
    }
}
