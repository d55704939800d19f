package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.items.Sample;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** ZRANDMEMBER, which draws ranks, so that every member is equally likely. */
final class Sampling {
    private final Allocator allocator;
    private final SortedSetView view;

    Sampling(Allocator allocator) {
        this.allocator = allocator;
        view = new SortedSetView(allocator);
    }

    void zrandmember(Call call) {
        if (call.count() == 2) {
            one(call);
            return;
        }
        long count = call.integer(2, -Long.MAX_VALUE, Long.MAX_VALUE);
        boolean withScores = call.count() == 4;
        if (call.count() > 4 || (withScores && !call.is(3, "withscores"))) {
            throw CommandException.SYNTAX;
        }
        if (withScores && Math.abs(count) > Long.MAX_VALUE / 2) {
            throw CommandException.err("value is out of range");
        }
        view.open(call.read(1, ValueType.ZSET));
        if (count == 0 || view.size() == 0) {
            call.reply().array(0);
        } else if (count < 0) {
            withRepeats(call, -count, withScores);
        } else if (count >= view.size()) {
            view.descend(view.size() - 1, view.size());
            Replies.list(call.reply(), view, view.size(), withScores);
        } else {
            distinct(call, count, withScores);
        }
    }

    private void one(Call call) {
        view.open(call.read(1, ValueType.ZSET));
        if (view.size() == 0) {
            call.reply().nil();
        } else {
            replyRank(call, call.keyspace().random().nextLong(view.size()), false);
        }
    }

    private void withRepeats(Call call, long count, boolean withScores) {
        Reply reply = call.reply();
        Sample.checkRepeatingCount(count, reply.output());
        long mark = reply.mark();
        Replies.beginList(reply, count, withScores);
        for (long i = 0; i < count && reply.output().droppedBytes() == 0; i++) {
            Sample.checkRepeating(reply.mark() - mark);
            replyRank(call, call.keyspace().random().nextLong(view.size()), withScores);
        }
    }

    /** Floyd's sampling, which draws once for each member that it gives. */
    private void distinct(Call call, long count, boolean withScores) {
        long slots = 4 * Long.highestOneBit(count);
        NoRoomException.check(allocator, 0, slots * Integer.BYTES);
        long drawn = allocator.allocate(slots * Integer.BYTES);
        try {
            Memory.fill(drawn, slots * Integer.BYTES, 0);
            Replies.beginList(call.reply(), count, withScores);
            for (long highest = view.size() - count; highest < view.size(); highest++) {
                long rank = call.keyspace().random().nextLong(highest + 1);
                if (!remember(drawn, slots, rank)) {
                    rank = highest;
                    remember(drawn, slots, rank);
                }
                replyRank(call, rank, withScores);
            }
        } finally {
            allocator.free(drawn, slots * Integer.BYTES);
        }
    }

    /** Adds a rank to a table with open addressing. Returns false if it was there. */
    private static boolean remember(long table, long slots, long rank) {
        int stored = (int) (rank + 1);
        for (long probe = (rank * 0x9E3779B97F4A7C15L) >>> 24; ; probe++) {
            long slot = table + (probe & (slots - 1)) * Integer.BYTES;
            int present = Memory.getInt(slot);
            if (present == 0 || present == stored) {
                Memory.putInt(slot, stored);
                return present == 0;
            }
        }
    }

    private void replyRank(Call call, long rank, boolean withScores) {
        view.ascend(rank, 1);
        while (view.next()) {
            Replies.item(call.reply(), view, withScores);
        }
    }
}
