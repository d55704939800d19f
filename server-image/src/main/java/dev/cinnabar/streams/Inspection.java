package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The subcommands of XINFO. */
final class Inspection {
    private static final long DEFAULT_COUNT = 10;
    private static final int SUMMARY_FIELDS = 7;

    private final Stream stream;
    private final ConsumerGroup group;
    private final StreamId id = new StreamId();

    Inspection(Allocator allocator) {
        stream = new Stream(allocator);
        group = new ConsumerGroup(allocator);
    }

    void stream(Call call) {
        open(call);
        Reply reply = call.reply();
        if (call.count() > 3) {
            describeFully(reply, fullCount(call));
            return;
        }
        reply.map(SUMMARY_FIELDS + 3);
        summarize(reply);
        field(reply, "groups", stream.groups().count());
        entryField(reply, "first-entry", stream.cursor.first());
        entryField(reply, "last-entry", stream.cursor.last());
    }

    void groups(Call call) {
        open(call);
        Reply reply = call.reply();
        Roster groups = stream.groups();
        reply.array(groups.count());
        for (int i = 0; i < groups.count(); i++) {
            group.point(groups.get(i));
            reply.map(6);
            reply.bulk("name");
            group.replyName(reply);
            field(reply, "consumers", group.consumers().count());
            field(reply, "pending", group.pending().size());
            describeProgress(reply);
        }
    }

    void consumers(Call call) {
        open(call);
        if (!group.open(stream, call.argument(3))) {
            throw Membership.noGroup(call);
        }
        Reply reply = call.reply();
        Roster consumers = group.consumers();
        reply.array(consumers.count());
        for (int i = 0; i < consumers.count(); i++) {
            long consumer = consumers.get(i);
            long activeAt = Consumer.activeAt(consumer);
            reply.map(4);
            reply.bulk("name");
            Consumer.replyName(reply, consumer);
            field(reply, "pending", group.ownedBy(consumer).size());
            field(reply, "idle", Math.max(0, call.nowMillis() - Consumer.seenAt(consumer)));
            field(reply, "inactive", activeAt == Consumer.NEVER_ACTIVE ? -1 : Math.max(0, call.nowMillis() - activeAt));
        }
    }

    private void open(Call call) {
        if (!stream.open(call.read(2, ValueType.STREAM))) {
            throw CommandException.NO_SUCH_KEY;
        }
    }

    private static long fullCount(Call call) {
        boolean counted = call.count() == 6 && call.is(4, "count");
        if (!call.is(3, "full") || (call.count() != 4 && !counted)) {
            throw call.unknownSubcommandOrArity();
        }
        long count = counted ? call.integer(5) : DEFAULT_COUNT;
        if (count == 0) {
            return Ranges.ALL;
        }
        return count < 0 ? DEFAULT_COUNT : count;
    }

    private void summarize(Reply reply) {
        field(reply, "length", stream.length());
        field(reply, "radix-tree-keys", stream.chunks.count());
        field(reply, "radix-tree-nodes", stream.chunks.indexNodeCount() + 1);
        field(reply, "last-generated-id", stream.lastId());
        field(reply, "max-deleted-entry-id", stream.maxDeletedId());
        field(reply, "entries-added", stream.entriesAdded());
        field(reply, "recorded-first-entry-id", stream.firstId());
    }

    private void describeFully(Reply reply, long count) {
        reply.map(SUMMARY_FIELDS + 2);
        summarize(reply);
        reply.bulk("entries");
        if (stream.cursor.first()) {
            Ranges.replyOnwards(reply, stream.cursor, count);
        } else {
            reply.array(0);
        }
        Roster groups = stream.groups();
        reply.bulk("groups");
        reply.array(groups.count());
        for (int i = 0; i < groups.count(); i++) {
            group.point(groups.get(i));
            describeGroupFully(reply, count);
        }
    }

    private void describeGroupFully(Reply reply, long count) {
        reply.map(7);
        reply.bulk("name");
        group.replyName(reply);
        describeProgress(reply);
        describePending(reply, group.pending(), true, count);
        Roster consumers = group.consumers();
        reply.bulk("consumers");
        reply.array(consumers.count());
        for (int i = 0; i < consumers.count(); i++) {
            long consumer = consumers.get(i);
            reply.map(5);
            reply.bulk("name");
            Consumer.replyName(reply, consumer);
            field(reply, "seen-time", Consumer.seenAt(consumer));
            field(reply, "active-time", Consumer.activeAt(consumer));
            describePending(reply, group.ownedBy(consumer), false, count);
        }
    }

    private void describeProgress(Reply reply) {
        field(reply, "last-delivered-id", group.lastId());
        reply.bulk("entries-read");
        Progress.replyEntriesRead(reply, group);
        reply.bulk("lag");
        Progress.replyLag(reply, stream, group);
    }

    private void describePending(Reply reply, IdTree ids, boolean withOwners, long count) {
        field(reply, "pel-count", ids.size());
        reply.bulk("pending");
        long shown = Math.min(count, ids.size());
        reply.array(shown);
        for (long i = 0; Ranges.wantsMore(reply, i, shown); i++) {
            long record = group.pending().find(id.load(i == 0 ? ids.first() : ids.after(id)));
            reply.array(withOwners ? 4 : 3);
            id.reply(reply);
            if (withOwners) {
                Consumer.replyName(reply, Pending.owner(record));
            }
            reply.integer(Pending.deliveredAt(record));
            reply.integer(Pending.deliveries(record));
        }
    }

    private void entryField(Reply reply, String name, boolean found) {
        reply.bulk(name);
        if (found) {
            stream.cursor.entry.reply(reply);
        } else {
            reply.nil();
        }
    }

    private static void field(Reply reply, String name, long value) {
        reply.bulk(name);
        reply.integer(value);
    }

    private static void field(Reply reply, String name, StreamId value) {
        reply.bulk(name);
        value.reply(reply);
    }
}
