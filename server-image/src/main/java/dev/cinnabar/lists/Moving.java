package dev.cinnabar.lists;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.blocking.Timeouts;
import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;

/** The commands that move an element from one list to another, or to the other end of the same. */
final class Moving {
    private final Lists lists;
    private final Blocking blocking;
    private final ListCursor cursor = new ListCursor();
    private final Slice copy = new Slice();

    Moving(Lists lists, Blocking blocking) {
        this.lists = lists;
        this.blocking = blocking;
    }

    void move(Call call, End from, End to) {
        if (!tryMove(call, from, to)) {
            call.reply().nil();
        }
    }

    void blockingMove(Call call, End from, End to) {
        long deadlineMillis = Timeouts.seconds(call, call.count() - 1);
        if (!tryMove(call, from, to) && !blocking.await(call, 1, 1, ValueType.LIST, deadlineMillis)) {
            call.reply().nil();
        }
    }

    /** Pushes before it pops: the push may fail for want of memory, and Redis reports the events in that order. */
    private boolean tryMove(Call call, End from, End to) {
        WritableKey source = call.write(1, ValueType.LIST);
        if (!source.exists()) {
            return false;
        }
        boolean sameKey = call.argument(1).sameBytes(call.argument(2));
        WritableKey target = sameKey ? source : call.write(2, ValueType.LIST);
        cursor.startAt(source, from);
        Element element = cursor.stepFrom(from);
        element.reply(call.reply());
        call.reply().output().checkRoom();
        if (sameKey) {
            if (from != to && Lists.size(source) > 1) {
                rotate(call.keyspace().allocator(), source, from, element);
            } else {
                source.edit();
            }
            lists.commitShrunk(source, to.pushed);
            source.commit(from.popped);
        } else {
            lists.push(target, to, element);
            target.commit(to.pushed);
            lists.pop(source, from, 1);
        }
        return true;
    }

    private void rotate(Allocator allocator, WritableKey key, End from, Element element) {
        int length = element.length();
        long blockBytes = Math.max(1, length);
        NoRoomException.check(allocator, 0, blockBytes);
        long block = allocator.allocate(blockBytes);
        try {
            element.copyTo(block);
            lists.rotate(key, from, element.of(copy.point(block, length)));
        } finally {
            allocator.free(block, blockBytes);
        }
    }
}
