package dev.cinnabar.streams;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.protocol.Reply;

/** XREADGROUP. */
final class GroupReading {
    private final Blocking blocking;
    private final Membership membership;
    private final Stream stream;
    private final ConsumerGroup group;
    private final ReadOptions options = new ReadOptions();
    private final StreamId id = new StreamId();

    GroupReading(Allocator allocator, Blocking blocking) {
        this.blocking = blocking;
        membership = new Membership(allocator);
        stream = membership.stream;
        group = membership.group;
    }

    void xreadgroup(Call call) {
        options.read(call, true);
        for (int position = options.firstKey; position < options.endOfKeys(); position++) {
            open(call, call.read(position, ValueType.STREAM), position);
            readsHistory(call.argument(position + options.keyCount));
        }
        Reply reply = call.reply();
        long mark = reply.mark();
        int served = serveAll(call);
        if (served > 0) {
            ReadOptions.endStreams(reply, mark, served);
        } else if (options.blocks
                && blocking.await(call, options.firstKey, options.keyCount, ValueType.STREAM, options.deadlineMillis)) {
            blocking.wakeWithoutKey(call.client());
        } else {
            reply.nilArray();
        }
    }

    private void open(Call call, Key key, int position) {
        if (!membership.open(key, call.argument(options.group))) {
            throw Membership.noKeyOrGroup(call, position, options.group, " in XREADGROUP with GROUP option");
        }
    }

    /** Whether an argument is an ID, which is then read, instead of the request for new entries. */
    private boolean readsHistory(Slice after) {
        if (IdSyntax.is(after, '>')) {
            return false;
        } else if (IdSyntax.is(after, '$') || IdSyntax.is(after, '+')) {
            throw CommandException.err(("The %1$s ID is meaningless in the context of XREADGROUP: you want to read the"
                            + " history of this consumer by specifying a proper ID, or use the > ID to get new"
                            + " messages. The %1$s ID would just return an empty result set.")
                    .formatted(after));
        }
        IdSyntax.exact(after, id);
        return true;
    }

    /** Returns the number of streams in the reply. If memory runs out, it ends with those that have been delivered. */
    private int serveAll(Call call) {
        Output output = call.reply().output();
        int served = 0;
        for (int position = options.firstKey; position < options.endOfKeys(); position++) {
            long mark = output.mark();
            boolean isWhole = output.droppedBytes() == 0;
            try {
                served += serve(call, position) ? 1 : 0;
            } catch (NoRoomException noRoom) {
                if (served == 0 || !isWhole) {
                    throw noRoom;
                }
                output.rewind(mark);
                break;
            }
        }
        return served;
    }

    private boolean serve(Call call, int position) {
        WritableKey key = call.write(position, ValueType.STREAM);
        open(call, key, position);
        long consumer = membership.attend(key, call.argument(options.group + 1), call.nowMillis());
        if (readsHistory(call.argument(position + options.keyCount))) {
            ReadOptions.beginStream(call.reply(), key.name());
            redeliver(call, key, consumer);
            return true;
        }
        if (!group.lastId().isBefore(stream.lastId()) || !stream.cursor.after(group.lastId())) {
            return false;
        }
        ReadOptions.beginStream(call.reply(), key.name());
        deliver(call, key, consumer);
        return true;
    }

    /** Delivers the entries from the cursor on. The group moves only once the reply and the records have room. */
    private void deliver(Call call, WritableKey key, long consumer) {
        EntryCursor cursor = stream.cursor;
        long firstChunk = cursor.entry.chunk();
        long firstEntry = cursor.entry.address();
        long count = Ranges.replyOnwards(call.reply(), cursor, options.count);
        call.reply().output().checkRoom();
        if (!options.noAck) {
            membership.checkRoom(count * Pending.FOOTPRINT);
        }
        key.edit();
        cursor.entry.point(firstChunk, firstEntry);
        long left = count;
        do {
            Progress.advance(stream, group, cursor.id());
            if (!options.noAck) {
                Pending.setDelivery(group.assign(cursor.id(), consumer), call.nowMillis(), 1);
                Consumer.setActiveAt(consumer, call.nowMillis());
            }
            left--;
        } while (left > 0 && cursor.next());
        key.commit(Membership.PROGRESS);
    }

    /** Delivers a consumer's pending entries after the ID once more. One that has been deleted has null for fields. */
    private void redeliver(Call call, WritableKey key, long consumer) {
        Reply reply = call.reply();
        IdTree owned = group.ownedBy(consumer);
        long mark = reply.mark();
        long replied = 0;
        boolean changed = false;
        long record = owned.after(id);
        for (; record != 0 && Ranges.wantsMore(reply, replied, options.count); record = owned.after(id)) {
            if (stream.cursor.find(id.load(record))) {
                stream.cursor.entry.reply(reply);
                key.edit();
                changed = true;
                long pending = group.pending().find(id);
                Pending.setDelivery(pending, call.nowMillis(), Pending.deliveries(pending) + 1);
            } else {
                reply.array(2);
                id.reply(reply);
                reply.nilArray();
            }
            replied++;
        }
        reply.arrayAt(mark, replied);
        if (changed) {
            key.commit(Membership.PROGRESS);
        }
    }
}
