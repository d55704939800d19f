package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that list and settle pending entries. */
final class Acknowledging {
    private final Membership membership;
    private final ConsumerGroup group;
    private final StreamId id = new StreamId();
    private final StreamId end = new StreamId();

    Acknowledging(Allocator allocator) {
        membership = new Membership(allocator);
        group = membership.group;
    }

    void xack(Call call) {
        WritableKey key = Call.checkType(call.readToWrite(1), ValueType.STREAM);
        long acknowledged = 0;
        if (membership.open(key, call.argument(2))) {
            IdSyntax.checkAll(call, 4, id);
            for (int i = 3; i < call.count(); i++) {
                IdSyntax.exact(call.argument(i), id);
                long record = group.pending().find(id);
                if (record != 0) {
                    key.edit();
                    group.release(record);
                    acknowledged++;
                }
            }
        }
        if (acknowledged > 0) {
            key.commit(Membership.PROGRESS);
        }
        call.reply().integer(acknowledged);
    }

    void xpending(Call call) {
        if (call.count() == 3) {
            membership.require(call, call.read(1, ValueType.STREAM));
            summarize(call.reply());
            return;
        }
        if (call.count() < 6 || call.count() > 9) {
            throw CommandException.SYNTAX;
        }
        boolean byIdleTime = call.is(3, "idle");
        long minIdleMillis = byIdleTime ? call.integer(4) : 0;
        int range = byIdleTime ? 5 : 3;
        if (range + 3 > call.count()) {
            throw CommandException.SYNTAX;
        }
        long count = call.integer(range + 2);
        IdSyntax.start(call.argument(range), id);
        IdSyntax.end(call.argument(range + 1), end);
        membership.require(call, call.read(1, ValueType.STREAM));
        if (range + 3 == call.count()) {
            list(call, group.pending(), minIdleMillis, count);
            return;
        }
        long consumer = group.consumers().find(call.argument(range + 3));
        if (consumer == 0) {
            call.reply().array(0);
        } else {
            list(call, group.ownedBy(consumer), minIdleMillis, count);
        }
    }

    private void summarize(Reply reply) {
        IdTree pending = group.pending();
        reply.array(4);
        reply.integer(pending.size());
        if (pending.size() == 0) {
            reply.nil();
            reply.nil();
            reply.nilArray();
            return;
        }
        id.load(pending.first()).reply(reply);
        id.load(pending.last()).reply(reply);
        Roster consumers = group.consumers();
        long mark = reply.mark();
        int owners = 0;
        for (int i = 0; i < consumers.count(); i++) {
            long owned = group.ownedBy(consumers.get(i)).size();
            if (owned > 0) {
                reply.array(2);
                Consumer.replyName(reply, consumers.get(i));
                reply.bulk(owned);
                owners++;
            }
        }
        reply.arrayAt(mark, owners);
    }

    private void list(Call call, IdTree ids, long minIdleMillis, long count) {
        Reply reply = call.reply();
        IdTree pending = group.pending();
        long mark = reply.mark();
        long replied = 0;
        long next = ids.atOrAfter(id);
        for (; next != 0 && end.compareToStored(next) >= 0; next = ids.after(id)) {
            if (!Ranges.wantsMore(reply, replied, count)) {
                break;
            }
            long record = pending.find(id.load(next));
            long idleMillis = Pending.idleMillis(record, call.nowMillis());
            if (idleMillis >= minIdleMillis) {
                reply.array(4);
                id.reply(reply);
                Consumer.replyName(reply, Pending.owner(record));
                reply.integer(idleMillis);
                reply.integer(Pending.deliveries(record));
                replied++;
            }
        }
        reply.arrayAt(mark, replied);
    }
}
