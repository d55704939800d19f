package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that hand pending entries to another consumer. Both drop those whose entry has been deleted. */
final class Claiming {
    private static final int FIRST_ID = 5;
    private static final long DEFAULT_COUNT = 100;
    private static final long MAX_COUNT = Long.MAX_VALUE / StreamId.BYTES;

    /** XAUTOCLAIM looks at so many pending entries for each that it may claim. */
    private static final long ATTEMPTS_PER_CLAIM = 10;

    private static final CommandException BAD_COUNT = CommandException.err("COUNT must be > 0");
    private static final CommandException BAD_CLAIM_IDLE = invalid("min-idle-time argument for XCLAIM");
    private static final CommandException BAD_AUTOCLAIM_IDLE = invalid("min-idle-time argument for XAUTOCLAIM");
    private static final CommandException BAD_IDLE = invalid("IDLE option argument for XCLAIM");
    private static final CommandException BAD_TIME = invalid("TIME option argument for XCLAIM");
    private static final CommandException BAD_RETRY_COUNT = invalid("RETRYCOUNT option argument for XCLAIM");

    private final Membership membership;
    private final EntryCursor cursor;
    private final ConsumerGroup group;
    private final Buffer droppedIds;
    private final StreamId id = new StreamId();
    private final StreamId lastId = new StreamId();

    private long minIdleMillis;
    private long deliveredAt;

    /** The number of deliveries to record; if negative, they are counted on. */
    private long deliveries;

    private boolean force;
    private boolean justId;
    private boolean changed;

    Claiming(Allocator allocator) {
        membership = new Membership(allocator);
        cursor = membership.stream.cursor;
        group = membership.group;
        droppedIds = new Buffer(allocator);
    }

    void xclaim(Call call) {
        WritableKey key = Call.checkType(call.readToWrite(1), ValueType.STREAM);
        membership.require(call, key);
        begin(call, BAD_CLAIM_IDLE);
        int endOfIds = FIRST_ID;
        while (endOfIds < call.count() && IdSyntax.tryExact(call.argument(endOfIds), id)) {
            endOfIds++;
        }
        readClaimOptions(call, endOfIds);
        if (force) {
            membership.checkRoom((long) (endOfIds - FIRST_ID) * Pending.FOOTPRINT);
        }
        long consumer = membership.attend(key, call.argument(3), call.nowMillis());
        if (lastId.isAfter(group.lastId())) {
            edit(key);
            group.setPosition(lastId, group.entriesRead());
        }
        long mark = call.reply().mark();
        long claimed = 0;
        for (int i = FIRST_ID; i < endOfIds; i++) {
            IdSyntax.exact(call.argument(i), id);
            long record = group.pending().find(id);
            if (!cursor.find(id)) {
                drop(key, record);
            } else if (record == 0 ? force : isIdle(call, record)) {
                claim(call, key, consumer, record == 0 ? 1 : Pending.deliveries(record));
                claimed++;
            }
        }
        call.reply().arrayAt(mark, claimed);
        end(key);
    }

    void xautoclaim(Call call) {
        begin(call, BAD_AUTOCLAIM_IDLE);
        IdSyntax.start(call.argument(FIRST_ID), id);
        long count = readAutoclaimOptions(call);
        WritableKey key = Call.checkType(call.readToWrite(1), ValueType.STREAM);
        membership.require(call, key);
        long consumer = membership.attend(key, call.argument(3), call.nowMillis());
        Reply reply = call.reply();
        reply.array(3);
        try {
            long mark = reply.mark();
            sweep(call, key, consumer, count);
            long head = reply.mark();
            id.reply(reply);
            reply.output().hoist(mark, head);
            reply.array(droppedIds.length() / StreamId.BYTES);
            for (long offset = 0; offset < droppedIds.length(); offset += StreamId.BYTES) {
                id.load(droppedIds.address() + offset).reply(reply);
            }
        } finally {
            droppedIds.release();
        }
        end(key);
    }

    /** Replies with what it claims from the ID on, and leaves as the ID that at which to go on, or 0-0. */
    private void sweep(Call call, WritableKey key, long consumer, long count) {
        Reply reply = call.reply();
        long mark = reply.mark();
        long claimed = 0;
        long dropped = 0;
        long attempts = count * ATTEMPTS_PER_CLAIM;
        long record = group.pending().atOrAfter(id);
        for (; record != 0 && attempts > 0 && Ranges.wantsMore(reply, claimed + dropped, count); attempts--) {
            if (!cursor.find(id.load(record))) {
                id.store(droppedIds.extend(StreamId.BYTES));
                drop(key, record);
                dropped++;
            } else if (isIdle(call, record)) {
                claim(call, key, consumer, Pending.deliveries(record));
                claimed++;
            }
            record = group.pending().after(id);
        }
        reply.arrayAt(mark, claimed);
        if (record == 0) {
            id.set(0, 0);
        } else {
            id.load(record);
        }
    }

    private void begin(Call call, CommandException badIdleTime) {
        minIdleMillis = call.integer(4, badIdleTime);
        deliveredAt = call.nowMillis();
        deliveries = -1;
        force = false;
        justId = false;
        changed = false;
        lastId.set(0, 0);
    }

    private void readClaimOptions(Call call, int from) {
        int position = from;
        while (position < call.count()) {
            int option = position++;
            boolean hasValue = position < call.count();
            if (call.is(option, "force")) {
                force = true;
            } else if (call.is(option, "justid")) {
                justId = true;
            } else if (hasValue && call.is(option, "idle")) {
                deliveredAt = call.nowMillis() - call.integer(position++, BAD_IDLE);
            } else if (hasValue && call.is(option, "time")) {
                deliveredAt = call.integer(position++, BAD_TIME);
            } else if (hasValue && call.is(option, "retrycount")) {
                deliveries = call.integer(position++, BAD_RETRY_COUNT);
            } else if (hasValue && call.is(option, "lastid")) {
                IdSyntax.exact(call.argument(position++), lastId);
            } else {
                throw CommandException.err("Unrecognized XCLAIM option '" + call.quote(option) + "'");
            }
        }
        if (deliveredAt < 0 || deliveredAt > call.nowMillis()) {
            deliveredAt = call.nowMillis();
        }
    }

    /** Returns the count. */
    private long readAutoclaimOptions(Call call) {
        long count = DEFAULT_COUNT;
        int position = FIRST_ID + 1;
        while (position < call.count()) {
            int option = position++;
            if (position < call.count() && call.is(option, "count")) {
                count = call.integer(position++, 1, MAX_COUNT, BAD_COUNT);
            } else if (call.is(option, "justid")) {
                justId = true;
            } else {
                throw CommandException.SYNTAX;
            }
        }
        return count;
    }

    private boolean isIdle(Call call, long record) {
        return Pending.idleMillis(record, call.nowMillis()) >= minIdleMillis;
    }

    /** Claims the entry at the cursor. */
    private void claim(Call call, WritableKey key, long consumer, long deliveriesSoFar) {
        edit(key);
        long counted = justId ? deliveriesSoFar : deliveriesSoFar + 1;
        Pending.setDelivery(group.assign(id, consumer), deliveredAt, deliveries >= 0 ? deliveries : counted);
        Consumer.setActiveAt(consumer, call.nowMillis());
        if (justId) {
            id.reply(call.reply());
        } else {
            cursor.entry.reply(call.reply());
        }
    }

    private void drop(WritableKey key, long record) {
        if (record != 0) {
            edit(key);
            group.release(record);
        }
    }

    private void edit(WritableKey key) {
        key.edit();
        changed = true;
    }

    private void end(WritableKey key) {
        if (changed) {
            key.commit(Membership.PROGRESS);
        }
    }

    private static CommandException invalid(String what) {
        return CommandException.err("Invalid " + what);
    }
}
