package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.ScanOptions;
import dev.cinnabar.items.ItemScan;
import dev.cinnabar.items.Sample;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that read a hash. */
final class Reading {
    private static final CommandException OUT_OF_RANGE = CommandException.err("value is out of range");

    private final Pairs pairs = new Pairs();
    private final ItemScan scan = new ItemScan(pairs);
    private final HashAccess access;
    private final Sample sample;

    Reading(FieldExpiry expiry, Keyspace keyspace) {
        access = new HashAccess(expiry, pairs);
        sample = new Sample(pairs, keyspace);
    }

    void hget(Call call) {
        pairs.replyValue(call.reply(), named(call));
    }

    void hexists(Call call) {
        call.reply().flag(named(call) != 0);
    }

    void hstrlen(Call call) {
        long field = named(call);
        call.reply().integer(field == 0 ? 0 : Field.valueLength(field));
    }

    void hmget(Call call) {
        access.read(call, 2);
        call.reply().array(call.count() - 2L);
        for (int i = 2; i < call.count(); i++) {
            pairs.replyValue(call.reply(), pairs.find(call.argument(i)));
        }
    }

    void hlen(Call call) {
        access.inspect(call);
        call.reply().integer(pairs.size());
    }

    void hgetall(Call call) {
        access.readAll(call);
        call.reply().map(pairs.size());
        for (long field = pairs.first(); field != 0; field = pairs.next()) {
            reply(call.reply(), field, true);
        }
    }

    void hkeys(Call call) {
        access.readAll(call);
        call.reply().array(pairs.size());
        for (long field = pairs.first(); field != 0; field = pairs.next()) {
            reply(call.reply(), field, false);
        }
    }

    void hvals(Call call) {
        access.readAll(call);
        call.reply().array(pairs.size());
        for (long field = pairs.first(); field != 0; field = pairs.next()) {
            pairs.replyValue(call.reply(), field);
        }
    }

    void hscan(Call call) {
        long cursor = ScanOptions.cursor(call.argument(2));
        access.inspect(call);
        scan.begin(call, cursor, true);
        long mark = call.reply().mark();
        long listed = 0;
        for (long field = scan.next(); field != 0; field = scan.next()) {
            if (!pairs.isExpired(field, call.nowMillis())) {
                reply(call.reply(), field, !scan.isNamesOnly());
                listed += scan.isNamesOnly() ? 1 : 2;
            }
        }
        ScanOptions.finishReply(call.reply(), mark, scan.cursor(), listed);
    }

    void hrandfield(Call call) {
        if (call.count() > 2) {
            replySample(call);
            return;
        }
        access.readAll(call);
        if (pairs.size() == 0) {
            call.reply().nil();
        } else {
            reply(call.reply(), pairs.random(call.keyspace().random()), false);
        }
    }

    private void replySample(Call call) {
        long count = call.integer(2, -Long.MAX_VALUE, Long.MAX_VALUE);
        boolean withValues = call.count() > 3;
        if (withValues && (call.count() > 4 || !call.is(3, "withvalues"))) {
            throw CommandException.SYNTAX;
        }
        if (withValues && Math.abs(count) > Long.MAX_VALUE / 2) {
            throw OUT_OF_RANGE;
        }
        access.readAll(call);
        Reply reply = call.reply();
        try (sample) {
            long fields = sample.begin(count, reply.output());
            reply.array(withValues && !reply.isResp3() ? 2 * fields : fields);
            for (long field = sample.next(reply.output()); field != 0; field = sample.next(reply.output())) {
                if (withValues && reply.isResp3()) {
                    reply.array(2);
                }
                reply(reply, field, withValues);
            }
        }
    }

    private long named(Call call) {
        access.read(call, 2);
        return pairs.find(call.argument(2));
    }

    private void reply(Reply reply, long field, boolean withValue) {
        reply.bulk(pairs.name(field));
        if (withValue) {
            reply.bulk(pairs.value(field));
        }
    }
}
