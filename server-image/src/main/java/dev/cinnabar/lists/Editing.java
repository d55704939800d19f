package dev.cinnabar.lists;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;

/** The commands that push to a list or change its middle. */
final class Editing {
    private static final KeyEvent LINSERT = new KeyEvent("linsert", KeyEvent.Category.LIST);
    private static final KeyEvent LSET = new KeyEvent("lset", KeyEvent.Category.LIST);
    private static final KeyEvent LREM = new KeyEvent("lrem", KeyEvent.Category.LIST);
    private static final KeyEvent LTRIM = new KeyEvent("ltrim", KeyEvent.Category.LIST);
    private static final CommandException OUT_OF_RANGE = CommandException.err("index out of range");

    private final Lists lists;
    private final ListCursor cursor = new ListCursor();
    private final Element pivot = new Element();
    private final Sieve sieve = new Sieve();

    Editing(Lists lists) {
        this.lists = lists;
    }

    void push(Call call, End end, boolean creates) {
        WritableKey key = call.write(1, ValueType.LIST);
        if (creates || key.exists()) {
            lists.push(key, end, call.request(), 2);
            key.commit(end.pushed);
        }
        call.reply().integer(Lists.size(key));
    }

    void linsert(Call call) {
        boolean after = call.is(2, "after");
        if (!after && !call.is(2, "before")) {
            throw CommandException.SYNTAX;
        }
        WritableKey key = call.write(1, ValueType.LIST);
        if (!key.exists()) {
            call.reply().integer(0);
            return;
        }
        long size = Lists.size(key);
        long index = 0;
        pivot.of(call.argument(3));
        cursor.seek(key, 0);
        while (index < size && !cursor.next().sameAs(pivot)) {
            index++;
        }
        if (index < size) {
            lists.insert(key, after ? index + 1 : index, call.argument(4));
            key.commit(LINSERT);
        }
        call.reply().integer(index < size ? size + 1 : -1);
    }

    void lset(Call call) {
        WritableKey key = call.write(1, ValueType.LIST);
        if (!key.exists()) {
            throw CommandException.NO_SUCH_KEY;
        }
        long size = Lists.size(key);
        long index = Reading.fromLeft(call.integer(2), size);
        if (index < 0 || index >= size) {
            throw OUT_OF_RANGE;
        }
        lists.set(key, index, call.argument(3));
        lists.commitShrunk(key, LSET);
        call.reply().ok();
    }

    void lrem(Call call) {
        long count = call.integer(2, -Long.MAX_VALUE, Long.MAX_VALUE);
        WritableKey key = call.write(1, ValueType.LIST);
        Element unwanted = sieve.unwanted().of(call.argument(3));
        End from = count < 0 ? End.RIGHT : End.LEFT;
        long wanted = count == 0 ? Long.MAX_VALUE : Math.abs(count);
        long size = Lists.size(key);
        long found = 0;
        long leftmost = size;
        if (key.exists()) {
            cursor.startAt(key, from);
        }
        for (long i = 0; i < size && found < wanted; i++) {
            if (cursor.stepFrom(from).sameAs(unwanted)) {
                leftmost = Math.min(leftmost, from == End.LEFT ? i : size - 1 - i);
                found++;
            }
        }
        if (found > 0 && found == size) {
            Lists.commitEmptied(key, LREM);
        } else if (found > 0) {
            sieve.setRemaining(found);
            lists.sift(key, leftmost, sieve);
            lists.commitShrunk(key, LREM);
        }
        call.reply().integer(found);
    }

    /** As in Redis, a trim that removes nothing is still an event, and still aborts a transaction that watches. */
    void ltrim(Call call) {
        long start = call.integer(2);
        long stop = call.integer(3);
        WritableKey key = call.write(1, ValueType.LIST);
        long size = Lists.size(key);
        long first = Math.max(0, Reading.fromLeft(start, size));
        long kept = Reading.rangeSize(first, stop, size);
        if (kept > 0) {
            if (first + kept < size) {
                lists.drop(key, End.RIGHT, size - first - kept);
            }
            if (first > 0) {
                lists.drop(key, End.LEFT, first);
            }
            lists.commitShrunk(key, LTRIM);
        } else if (key.exists()) {
            Lists.commitEmptied(key, LTRIM);
        }
        call.reply().ok();
    }
}
