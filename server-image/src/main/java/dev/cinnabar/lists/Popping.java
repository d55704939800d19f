package dev.cinnabar.lists;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.blocking.Timeouts;
import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that take elements from an end of a list and return them. */
final class Popping {
    private static final CommandException NEGATIVE_COUNT =
            CommandException.err("value is out of range, must be positive");
    private static final CommandException NO_KEYS = CommandException.err("numkeys should be greater than 0");
    private static final CommandException NO_COUNT = CommandException.err("count should be greater than 0");

    private final Lists lists;
    private final Blocking blocking;
    private final ListCursor cursor = new ListCursor();

    Popping(Lists lists, Blocking blocking) {
        this.lists = lists;
        this.blocking = blocking;
    }

    void pop(Call call, End end) {
        if (call.count() > 3) {
            throw call.wrongArity();
        }
        boolean counted = call.count() == 3;
        long count = counted ? call.integer(2, 0, Long.MAX_VALUE, NEGATIVE_COUNT) : 1;
        WritableKey key = call.write(1, ValueType.LIST);
        if (key.exists() && counted) {
            takeArray(call.reply(), key, end, count);
        } else if (key.exists()) {
            take(call.reply(), key, end, 1);
        } else if (counted) {
            call.reply().nilArray();
        } else {
            call.reply().nil();
        }
    }

    void blockingPop(Call call, End end) {
        int keys = call.count() - 2;
        long deadlineMillis = Timeouts.seconds(call, keys + 1);
        for (int position = 1; position <= keys; position++) {
            WritableKey key = call.write(position, ValueType.LIST);
            if (key.exists()) {
                call.reply().array(2);
                call.reply().bulk(key.name());
                take(call.reply(), key, end, 1);
                return;
            }
        }
        if (!blocking.await(call, 1, keys, ValueType.LIST, deadlineMillis)) {
            call.reply().nilArray();
        }
    }

    /** LMPOP, or BLMPOP, whose arguments are the same but for a timeout in front. */
    void multiPop(Call call, boolean blocks) {
        int firstKey = blocks ? 3 : 2;
        long keys = call.integer(firstKey - 1, 1, Long.MAX_VALUE, NO_KEYS);
        if (keys >= call.count() - firstKey) {
            throw CommandException.SYNTAX;
        }
        int afterKeys = firstKey + (int) keys;
        End end = End.read(call, afterKeys);
        long count = readCount(call, afterKeys + 1);
        long deadlineMillis = blocks ? Timeouts.seconds(call, 1) : 0;
        for (int position = firstKey; position < afterKeys; position++) {
            WritableKey key = call.write(position, ValueType.LIST);
            if (key.exists()) {
                call.reply().array(2);
                call.reply().bulk(key.name());
                takeArray(call.reply(), key, end, count);
                return;
            }
        }
        if (!blocks || !blocking.await(call, firstKey, (int) keys, ValueType.LIST, deadlineMillis)) {
            call.reply().nilArray();
        }
    }

    private static long readCount(Call call, int position) {
        if (position == call.count()) {
            return 1;
        }
        if (position + 1 == call.count() || !call.is(position, "count")) {
            throw CommandException.SYNTAX;
        }
        long count = call.integer(position + 1, 1, Long.MAX_VALUE, NO_COUNT);
        if (position + 2 < call.count()) {
            throw CommandException.SYNTAX;
        }
        return count;
    }

    private void takeArray(Reply reply, WritableKey key, End end, long most) {
        long count = Math.min(most, Lists.size(key));
        reply.array(count);
        if (count > 0) {
            take(reply, key, end, count);
        }
    }

    private void take(Reply reply, WritableKey key, End end, long count) {
        cursor.startAt(key, end);
        for (long i = 0; i < count; i++) {
            cursor.stepFrom(end).reply(reply);
        }
        reply.output().checkRoom();
        lists.pop(key, end, count);
    }
}
