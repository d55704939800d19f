package dev.cinnabar.sets;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.ScanOptions;
import dev.cinnabar.items.ItemScan;
import dev.cinnabar.items.Packed;
import dev.cinnabar.items.Sample;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that work on single members. */
final class MemberCommands {
    private static final KeyEvent SADD = new KeyEvent("sadd", KeyEvent.Category.SET);
    private static final KeyEvent SREM = new KeyEvent("srem", KeyEvent.Category.SET);
    private static final KeyEvent SPOP = new KeyEvent("spop", KeyEvent.Category.SET);
    private static final CommandException NOT_POSITIVE =
            CommandException.err("value is out of range, must be positive");

    private final Members members;
    private final SetEditor editor;
    private final ItemScan scan;
    private final Sample sample;
    private final Buffer popped;

    MemberCommands(Sets sets, Keyspace keyspace) {
        members = sets.newMembers();
        editor = new SetEditor(sets, keyspace.allocator());
        scan = new ItemScan(members);
        sample = new Sample(members, keyspace);
        popped = new Buffer(keyspace.allocator());
    }

    void sadd(Call call) {
        WritableKey key = write(call, 1);
        int batch = call.count() - 2;
        Packed.checkRoom(call, key, members, batch);
        long added = 0;
        for (int i = 2; i < call.count(); i++) {
            if (editor.add(key, call.argument(i), added == 0 ? batch : 1)) {
                added++;
            }
        }
        if (added > 0) {
            key.commit(SADD);
        }
        call.reply().integer(added);
    }

    void srem(Call call) {
        WritableKey key = call.write(1, ValueType.SET);
        long removed = 0;
        for (int i = 2; i < call.count(); i++) {
            if (editor.remove(key, call.argument(i))) {
                removed++;
            }
        }
        if (removed > 0) {
            editor.commitRemoval(key, SREM);
        }
        call.reply().integer(removed);
    }

    void smove(Call call) {
        WritableKey source = call.write(1);
        WritableKey target = call.write(2);
        if (!source.exists()) {
            call.reply().flag(false);
            return;
        }
        Call.checkType(source, ValueType.SET);
        members.point(Call.checkType(target, ValueType.SET));
        Slice member = call.argument(3);
        if (source.name().sameBytes(target.name())) {
            call.reply().flag(members.find(member) != 0);
            return;
        }
        Packed.checkRoom(call, target, members, 1);
        boolean moves = editor.remove(source, member);
        if (moves) {
            editor.commitRemoval(source, SREM);
            if (editor.add(target, member, 1)) {
                target.commit(SADD);
            }
        }
        call.reply().flag(moves);
    }

    void scard(Call call) {
        read(call);
        call.reply().integer(members.size());
    }

    void sismember(Call call) {
        read(call);
        call.reply().flag(members.find(call.argument(2)) != 0);
    }

    void smismember(Call call) {
        read(call);
        call.reply().array(call.count() - 2L);
        for (int i = 2; i < call.count(); i++) {
            call.reply().flag(members.find(call.argument(i)) != 0);
        }
    }

    void smembers(Call call) {
        read(call);
        members.replyAll(call.reply());
    }

    void sscan(Call call) {
        long cursor = ScanOptions.cursor(call.argument(2));
        read(call);
        scan.begin(call, cursor, false);
        long mark = call.reply().mark();
        long listed = 0;
        for (long item = scan.next(); item != 0; item = scan.next()) {
            members.reply(call.reply(), item);
            listed++;
        }
        ScanOptions.finishReply(call.reply(), mark, scan.cursor(), listed);
    }

    void srandmember(Call call) {
        Reply reply = call.reply();
        if (!hasCount(call)) {
            read(call);
            replyRandom(call);
            return;
        }
        long count = call.integer(2, -Long.MAX_VALUE, Long.MAX_VALUE);
        read(call);
        try (sample) {
            reply.array(sample.begin(count, reply.output()));
            for (long item = sample.next(reply.output()); item != 0; item = sample.next(reply.output())) {
                members.reply(reply, item);
            }
        }
    }

    void spop(Call call) {
        if (hasCount(call)) {
            popSeveral(call, call.integer(2, 0, Long.MAX_VALUE, NOT_POSITIVE));
            return;
        }
        WritableKey key = write(call, 1);
        long item = replyRandom(call);
        if (item != 0) {
            call.reply().output().checkRoom();
            editor.removeItem(key, item);
            editor.commitRemoval(key, SPOP);
        }
    }

    private void popSeveral(Call call, long count) {
        WritableKey key = write(call, 1);
        Reply reply = call.reply();
        if (count == 0 || !key.exists()) {
            reply.set(0);
        } else if (count >= members.size()) {
            members.replyAll(reply);
            reply.output().checkRoom();
            key.delete();
            key.commit(SPOP);
            key.commit(KeyEvent.DEL);
        } else {
            popPart(key, count, reply);
        }
    }

    private void popPart(WritableKey key, long count, Reply reply) {
        if (!popped.tryReserve(count * Long.BYTES)) {
            throw new NoRoomException(count * Long.BYTES);
        }
        try (sample) {
            reply.set(sample.begin(count, reply.output()));
            for (long item = sample.next(reply.output()); item != 0; item = sample.next(reply.output())) {
                members.reply(reply, item);
                popped.appendLong(item);
            }
            reply.output().checkRoom();
            editor.removeItems(key, popped);
            editor.commitRemoval(key, SPOP);
        } finally {
            popped.release();
        }
    }

    /** Returns the item that it has replied, or 0. */
    private long replyRandom(Call call) {
        if (members.size() == 0) {
            call.reply().nil();
            return 0;
        }
        long item = members.random(call.keyspace().random());
        members.reply(call.reply(), item);
        return item;
    }

    private static boolean hasCount(Call call) {
        if (call.count() > 3) {
            throw CommandException.SYNTAX;
        }
        return call.count() == 3;
    }

    private void read(Call call) {
        members.point(call.read(1, ValueType.SET));
    }

    private WritableKey write(Call call, int position) {
        WritableKey key = call.write(position, ValueType.SET);
        members.point(key);
        return key;
    }
}
