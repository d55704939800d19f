package dev.cinnabar.hashes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.command.Call;
import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.ExtendedFloat;

/** The commands that set and remove fields. */
final class Writing {
    static final KeyEvent HSET = new KeyEvent("hset", KeyEvent.Category.HASH);

    private static final KeyEvent HDEL = new KeyEvent("hdel", KeyEvent.Category.HASH);
    private static final KeyEvent HINCRBY = new KeyEvent("hincrby", KeyEvent.Category.HASH);
    private static final KeyEvent HINCRBYFLOAT = new KeyEvent("hincrbyfloat", KeyEvent.Category.HASH);
    /** The step of arguments in which each name is followed by a value. */
    private static final int PAIRWISE = 2;

    private final Pairs pairs = new Pairs();
    private final HashAccess access;
    private final HashEditor editor;
    private final Taking taking;

    Writing(FieldExpiry expiry, Allocator allocator) {
        taking = new Taking(pairs, allocator);
        access = new HashAccess(expiry, pairs);
        editor = expiry.newEditor(pairs);
    }

    void hset(Call call) {
        call.reply().integer(setAll(call));
    }

    void hmset(Call call) {
        setAll(call);
        call.reply().ok();
    }

    void hsetnx(Call call) {
        WritableKey key = openToSet(call, 1);
        boolean isNew = pairs.find(call.argument(2)) == 0;
        if (isNew) {
            Slice value = call.argument(3);
            value.copyTo(editor.put(key, 0, call.argument(2), value.length(), Key.NEVER, 1));
            key.commit(HSET);
        }
        call.reply().flag(isNew);
    }

    void hdel(Call call) {
        call.reply().integer(removeAll(call, access.write(call, 2, 1), 2));
    }

    void hgetdel(Call call) {
        int first = FieldList.at(call, 2, FieldList.MISCOUNTED);
        WritableKey key = access.read(call, first);
        taking.reply(call, first);
        removeAll(call, key, first);
    }

    void hincrby(Call call) {
        long increment = call.integer(3);
        WritableKey key = openToSet(call, 1);
        long field = pairs.find(call.argument(2));
        if (field != 0 && !Decimal.isInteger(pairs.value(field))) {
            throw CommandException.err("hash value is not an integer");
        }
        long old = field == 0 ? 0 : Decimal.parse(pairs.value(field));
        long sum = old + increment;
        if (((old ^ sum) & (increment ^ sum)) < 0) {
            throw CommandException.err("increment or decrement would overflow");
        }
        int length = Decimal.length(sum);
        Decimal.write(sum, putKeepingDeadline(call, key, field, length), length);
        key.commit(HINCRBY);
        call.reply().integer(sum);
    }

    void hincrbyfloat(Call call) {
        ExtendedFloat increment = ExtendedFloat.parse(call.argument(3));
        if (increment == null) {
            throw CommandException.NOT_A_FLOAT;
        }
        if (!increment.isFinite()) {
            throw CommandException.err("value is NaN or Infinity");
        }
        WritableKey key = openToSet(call, 1);
        long field = pairs.find(call.argument(2));
        ExtendedFloat old = field == 0 ? ExtendedFloat.ZERO : ExtendedFloat.parse(pairs.value(field));
        if (old == null) {
            throw CommandException.err("hash value is not a float");
        }
        ExtendedFloat sum = old.plus(increment);
        if (!sum.isFinite()) {
            throw CommandException.err("increment would produce NaN or Infinity");
        }
        String text = sum.toString();
        Memory.copy(text.getBytes(ISO_8859_1), 0, putKeepingDeadline(call, key, field, text.length()), text.length());
        key.commit(HINCRBYFLOAT);
        call.reply().bulk(text);
    }

    /** Returns the number of new fields. */
    private long setAll(Call call) {
        if (call.count() % 2 != 0) {
            throw call.wrongArity();
        }
        int batch = call.count() / 2 - 1;
        WritableKey key = openToSet(call, batch);
        long sizeBefore = pairs.size();
        for (int i = 2; i < call.count(); i += 2) {
            Slice name = call.argument(i);
            Slice value = call.argument(i + 1);
            value.copyTo(editor.put(key, pairs.find(name), name, value.length(), Key.NEVER, batch));
        }
        key.commit(HSET);
        return pairs.size() - sizeBefore;
    }

    private long removeAll(Call call, WritableKey key, int first) {
        long removed = editor.removeNamed(key, call, first, 1);
        if (removed > 0) {
            editor.commitRemoval(key, HDEL);
        }
        return removed;
    }

    private long putKeepingDeadline(Call call, WritableKey key, long field, int valueLength) {
        long deadline = field == 0 ? Key.NEVER : pairs.deadline(field);
        return editor.put(key, field, call.argument(2), valueLength, deadline, 1);
    }

    private WritableKey openToSet(Call call, int fields) {
        WritableKey key = access.write(call, 2, PAIRWISE);
        Packed.checkRoom(call, key, pairs, fields);
        return key;
    }
}
