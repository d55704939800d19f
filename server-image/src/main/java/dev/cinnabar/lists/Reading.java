package dev.cinnabar.lists;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that only read a list. */
final class Reading {
    private static final CommandException ZERO_RANK =
            CommandException.err("RANK can't be zero: use 1 to start from the first match, 2 from the second ... "
                    + "or use negative to start from the end of the list");
    private static final CommandException NEGATIVE_COUNT = CommandException.err("COUNT can't be negative");
    private static final CommandException NEGATIVE_MAXLEN = CommandException.err("MAXLEN can't be negative");

    private static final long NO_COUNT = -1;

    private final ListCursor cursor = new ListCursor();
    private final Element sought = new Element();

    static void llen(Call call) {
        call.reply().integer(Lists.size(call.read(1, ValueType.LIST)));
    }

    void lindex(Call call) {
        Key key = call.read(1, ValueType.LIST);
        long size = Lists.size(key);
        long index = key.exists() ? fromLeft(call.integer(2), size) : -1;
        if (index < 0 || index >= size) {
            call.reply().nil();
        } else {
            cursor.seek(key, index);
            cursor.next().reply(call.reply());
        }
    }

    void lrange(Call call) {
        long start = call.integer(2);
        long stop = call.integer(3);
        Key key = call.read(1, ValueType.LIST);
        long size = Lists.size(key);
        long first = Math.max(0, fromLeft(start, size));
        long count = rangeSize(first, stop, size);
        Reply reply = call.reply();
        reply.array(count);
        if (count > 0) {
            cursor.seek(key, first);
        }
        // Bytes that do not fit are still counted, so that the dispatcher knows how much room to make.
        for (long i = 0; i < count; i++) {
            cursor.next().reply(reply);
        }
    }

    void lpos(Call call) {
        long rank = 1;
        long count = NO_COUNT;
        long maxLength = 0;
        for (int i = 3; i < call.count(); i += 2) {
            if (i + 1 == call.count()) {
                throw CommandException.SYNTAX;
            } else if (call.is(i, "rank")) {
                rank = call.integer(i + 1, -Long.MAX_VALUE, Long.MAX_VALUE);
                if (rank == 0) {
                    throw ZERO_RANK;
                }
            } else if (call.is(i, "count")) {
                count = call.integer(i + 1, 0, Long.MAX_VALUE, NEGATIVE_COUNT);
            } else if (call.is(i, "maxlen")) {
                maxLength = call.integer(i + 1, 0, Long.MAX_VALUE, NEGATIVE_MAXLEN);
            } else {
                throw CommandException.SYNTAX;
            }
        }
        Key key = call.read(1, ValueType.LIST);
        long mark = call.reply().mark();
        long wanted = count == 0 ? Long.MAX_VALUE : Math.abs(count);
        long found = key.exists() ? replyPositions(call, key, rank, wanted, maxLength) : 0;
        if (count != NO_COUNT) {
            call.reply().arrayAt(mark, found);
        } else if (found == 0) {
            call.reply().nil();
        }
    }

    /** Turns an index that may count back from the right end into one from the left, which may be out of range. */
    static long fromLeft(long index, long size) {
        return index < 0 ? index + size : index;
    }

    /** The number of elements from {@code first}, which is not negative, to a client's last index. */
    static long rangeSize(long first, long stop, long size) {
        long last = Math.min(size - 1, fromLeft(stop, size));
        return first > last ? 0 : last - first + 1;
    }

    private long replyPositions(Call call, Key key, long rank, long wanted, long maxLength) {
        End from = rank > 0 ? End.LEFT : End.RIGHT;
        long size = Lists.size(key);
        long steps = maxLength == 0 ? size : Math.min(size, maxLength);
        long skipped = Math.abs(rank) - 1;
        long found = 0;
        sought.of(call.argument(2));
        cursor.startAt(key, from);
        for (long i = 0; i < steps && found < wanted; i++) {
            if (cursor.stepFrom(from).sameAs(sought) && skipped-- <= 0) {
                call.reply().integer(from == End.LEFT ? i : size - 1 - i);
                found++;
            }
        }
        return found;
    }
}
