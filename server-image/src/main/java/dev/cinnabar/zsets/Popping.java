package dev.cinnabar.zsets;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.blocking.Timeouts;
import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that take members from one end of a sorted set, at once or by waiting. */
final class Popping {
    /** An end of a sorted set. */
    enum End {
        MIN,
        MAX
    }

    private static final KeyEvent ZPOPMIN = Events.named("zpopmin");
    private static final KeyEvent ZPOPMAX = Events.named("zpopmax");
    private static final CommandException NEGATIVE = CommandException.err("value is out of range, must be positive");
    private static final CommandException NO_KEYS = CommandException.err("numkeys should be greater than 0");
    private static final CommandException NO_COUNT = CommandException.err("count should be greater than 0");

    private final Blocking blocking;
    private final SortedSetEditor editor;

    Popping(SortedSets type, Blocking blocking) {
        this.blocking = blocking;
        editor = new SortedSetEditor(type);
    }

    void zpop(Call call, End end) {
        if (call.count() > 3) {
            throw CommandException.SYNTAX;
        }
        long count = call.count() == 3 ? call.integer(2, 0, Long.MAX_VALUE, NEGATIVE) : 1;
        editor.open(call.write(1, ValueType.ZSET));
        long taken = Math.min(count, editor.view().size());
        boolean paired = call.count() == 3 && call.reply().isResp3();
        call.reply().array(paired ? taken : 2 * taken);
        pop(call.reply(), end, taken, paired);
    }

    void bzpop(Call call, End end) {
        int keys = call.count() - 2;
        long deadline = Timeouts.seconds(call, call.count() - 1);
        if (openFirst(call, 1, keys, 3)) {
            pop(call.reply(), end, 1, false);
        } else if (!blocking.await(call, 1, keys, ValueType.ZSET, deadline)) {
            call.reply().nilArray();
        }
    }

    /** ZMPOP, and BZMPOP, which has a timeout before the same arguments. */
    void zmpop(Call call, boolean blocks) {
        int firstKey = blocks ? 3 : 2;
        long declared = call.integer(firstKey - 1, 1, Long.MAX_VALUE, NO_KEYS);
        if (declared >= call.count() - firstKey) {
            throw CommandException.SYNTAX;
        }
        int keys = (int) declared;
        End end = readEnd(call, firstKey + keys);
        long count = readCount(call, firstKey + keys + 1);
        long deadline = blocks ? Timeouts.seconds(call, 1) : 0;
        if (openFirst(call, firstKey, keys, 2)) {
            long taken = Math.min(count, editor.view().size());
            call.reply().array(taken);
            pop(call.reply(), end, taken, true);
        } else if (!blocks || !blocking.await(call, firstKey, keys, ValueType.ZSET, deadline)) {
            call.reply().nilArray();
        }
    }

    private static End readEnd(Call call, int position) {
        if (!call.is(position, "min") && !call.is(position, "max")) {
            throw CommandException.SYNTAX;
        }
        return call.is(position, "min") ? End.MIN : End.MAX;
    }

    private static long readCount(Call call, int position) {
        if (position == call.count()) {
            return 1;
        }
        if (!call.is(position, "count") || position + 1 == call.count()) {
            throw CommandException.SYNTAX;
        }
        long count = call.integer(position + 1, 1, Long.MAX_VALUE, NO_COUNT);
        if (position + 2 < call.count()) {
            throw CommandException.SYNTAX;
        }
        return count;
    }

    /** Opens the first key that exists, if any, and begins a reply of so many parts with its name. */
    private boolean openFirst(Call call, int firstKey, int keys, int replyParts) {
        for (int position = firstKey; position < firstKey + keys; position++) {
            WritableKey key = call.write(position, ValueType.ZSET);
            if (key.exists()) {
                editor.open(key);
                call.reply().array(replyParts);
                call.reply().bulk(key.name());
                return true;
            }
        }
        return false;
    }

    private void pop(Reply reply, End end, long members, boolean paired) {
        SortedSetView view = editor.view();
        if (end == End.MIN) {
            view.ascend(0, members);
        } else {
            view.descend(view.size() - 1, members);
        }
        while (view.next()) {
            if (paired) {
                reply.array(2);
            }
            reply.bulk(view.member());
            reply.number(view.score());
        }
        reply.output().checkRoom();
        editor.removeRange(end == End.MIN ? 0 : view.size() - members, members);
        editor.commit(end == End.MIN ? ZPOPMIN : ZPOPMAX);
    }
}
