package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Deadline;
import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** The commands that read and change the deadlines of fields. */
final class Expiring {
    private static final KeyEvent HEXPIRE = new KeyEvent("hexpire", KeyEvent.Category.HASH);
    private static final KeyEvent HPERSIST = new KeyEvent("hpersist", KeyEvent.Category.HASH);

    private static final int NO_FIELD = -2;
    private static final int NO_DEADLINE = -1;
    private static final int REFUSED = 0;
    private static final int CHANGED = 1;
    private static final int REMOVED = 2;

    private enum Condition {
        ALWAYS,
        NX,
        XX,
        GT,
        LT;

        /** A field without a deadline counts as expiring last. */
        boolean allows(long present, long wanted) {
            return switch (this) {
                case ALWAYS -> true;
                case NX -> present == Key.NEVER;
                case XX -> present != Key.NEVER;
                case GT -> present != Key.NEVER && wanted > present;
                case LT -> present == Key.NEVER || wanted < present;
            };
        }
    }

    private final Pairs pairs = new Pairs();
    private final DeadlineOption option = new DeadlineOption();
    private final FieldExpiry expiry;
    private final HashAccess access;
    private final HashEditor editor;
    private final Taking taking;

    Expiring(FieldExpiry expiry, Allocator allocator) {
        this.expiry = expiry;
        access = new HashAccess(expiry, pairs);
        editor = expiry.newEditor(pairs);
        taking = new Taking(pairs, allocator);
    }

    void hexpire(Call call, Deadline form) {
        int end = FieldList.endOfOptions(call, 3);
        Condition condition = condition(call, end);
        int first = FieldList.after(call, end, 1);
        long deadline = DeadlineOption.read(call, form, 2);
        WritableKey key = access.write(call, first, 1);
        checkRoom(call, key, first, deadline);
        boolean isPast = isPast(call, deadline);
        long changed = 0;
        call.reply().array((long) call.count() - first);
        for (int i = first; i < call.count(); i++) {
            long field = pairs.find(call.argument(i));
            if (field == 0 || !condition.allows(pairs.deadline(field), deadline)) {
                call.reply().integer(field == 0 ? NO_FIELD : REFUSED);
                continue;
            }
            if (isPast) {
                editor.remove(key, field);
            } else {
                editor.setDeadline(key, field, deadline);
            }
            call.reply().integer(isPast ? REMOVED : CHANGED);
            changed++;
        }
        if (isPast) {
            commitExpired(key, changed);
        } else if (changed > 0) {
            key.commit(HEXPIRE);
        }
    }

    void httl(Call call, Deadline form) {
        int first = FieldList.at(call, 2, CommandException.SYNTAX);
        access.read(call, first);
        call.reply().array((long) call.count() - first);
        for (int i = first; i < call.count(); i++) {
            long field = pairs.find(call.argument(i));
            if (field == 0 || !Field.isTimed(field)) {
                call.reply().integer(field == 0 ? NO_FIELD : NO_DEADLINE);
            } else {
                call.reply().integer(form.express(pairs.deadline(field), call.nowMillis()));
            }
        }
    }

    void hpersist(Call call) {
        int first = FieldList.at(call, 2, FieldList.MISCOUNTED);
        WritableKey key = access.write(call, first, 1);
        boolean changed = false;
        call.reply().array((long) call.count() - first);
        for (int i = first; i < call.count(); i++) {
            long field = pairs.find(call.argument(i));
            if (field == 0 || !Field.isTimed(field)) {
                call.reply().integer(field == 0 ? NO_FIELD : NO_DEADLINE);
            } else {
                editor.setDeadline(key, field, Key.NEVER);
                call.reply().integer(CHANGED);
                changed = true;
            }
        }
        if (changed) {
            key.commit(HPERSIST);
        }
    }

    void hgetex(Call call) {
        int end = FieldList.endOfOptions(call, 2);
        option.reset();
        int position = 2;
        while (position < end) {
            position += option.take(call, position, end, "persist");
        }
        int first = FieldList.after(call, end, 1);
        WritableKey key = access.read(call, first);
        long deadline = option.deadline(call);
        if (isPast(call, deadline)) {
            taking.reply(call, first);
            commitExpired(key, editor.removeNamed(key, call, first, 1));
            return;
        }
        checkRoom(call, key, first, deadline);
        call.reply().array((long) call.count() - first);
        for (int i = first; i < call.count(); i++) {
            pairs.replyValue(call.reply(), pairs.find(call.argument(i)));
        }
        call.reply().output().checkRoom();
        if (deadline != Key.NEVER || option.isFlagged()) {
            setDeadlines(call, key, first, deadline);
        }
    }

    void hsetex(Call call) {
        int end = FieldList.endOfOptions(call, 2);
        Condition condition = Condition.ALWAYS;
        option.reset();
        int position = 2;
        while (position < end) {
            if (condition == Condition.ALWAYS && (call.is(position, "fnx") || call.is(position, "fxx"))) {
                condition = call.is(position++, "fnx") ? Condition.NX : Condition.XX;
            } else {
                position += option.take(call, position, end, "keepttl");
            }
        }
        int first = FieldList.after(call, end, 2);
        WritableKey key = access.write(call, first, 2);
        long deadline = option.deadline(call);
        boolean allowed = condition == Condition.ALWAYS || isEachField(call, first, condition == Condition.XX);
        if (allowed && isPast(call, deadline)) {
            commitExpired(key, editor.removeNamed(key, call, first, 2));
        } else if (allowed) {
            setValues(call, key, first, deadline);
        }
        call.reply().flag(allowed);
    }

    private void setDeadlines(Call call, WritableKey key, int first, long deadline) {
        boolean changed = false;
        for (int i = first; i < call.count(); i++) {
            long field = pairs.find(call.argument(i));
            if (field != 0 && (deadline != Key.NEVER || Field.isTimed(field))) {
                editor.setDeadline(key, field, deadline);
                changed = true;
            }
        }
        if (changed) {
            key.commit(deadline == Key.NEVER ? HPERSIST : HEXPIRE);
        }
    }

    private void setValues(Call call, WritableKey key, int first, long deadline) {
        int batch = (call.count() - first) / 2;
        // A field's deadline takes about as much memory as another field.
        Packed.checkRoom(call, key, pairs, 2L * batch);
        for (int i = first; i < call.count(); i += 2) {
            Slice name = call.argument(i);
            Slice value = call.argument(i + 1);
            long field = pairs.find(name);
            long chosen = option.isFlagged() && field != 0 ? pairs.deadline(field) : deadline;
            value.copyTo(editor.put(key, field, name, value.length(), chosen, batch));
        }
        key.commit(Writing.HSET);
        if (deadline != Key.NEVER) {
            key.commit(HEXPIRE);
        }
    }

    private boolean isEachField(Call call, int first, boolean present) {
        for (int i = first; i < call.count(); i += 2) {
            if ((pairs.find(call.argument(i)) != 0) != present) {
                return false;
            }
        }
        return true;
    }

    private void commitExpired(WritableKey key, long removed) {
        if (removed > 0) {
            expiry.count(removed);
            editor.commitRemoval(key, FieldExpiry.HEXPIRED);
        }
    }

    /** A timer makes a field longer, which may move it: for a large value that needs room. */
    private void checkRoom(Call call, WritableKey key, int first, long deadline) {
        if (deadline == Key.NEVER || isPast(call, deadline)) {
            return;
        }
        Packed.checkRoom(call, key, pairs, (long) call.count() - first);
        for (int i = first; i < call.count() && pairs.isTable(); i++) {
            long field = pairs.find(call.argument(i));
            if (field != 0 && !Field.isTimed(field)) {
                long bytes = Field.bytes(field);
                NoRoomException.check(call.keyspace().allocator(), bytes, bytes + Long.BYTES);
            }
        }
    }

    private static boolean isPast(Call call, long deadline) {
        return deadline != Key.NEVER && deadline <= call.nowMillis();
    }

    private static Condition condition(Call call, int endOfOptions) {
        Condition chosen = Condition.ALWAYS;
        for (int i = 3; i < endOfOptions; i++) {
            Condition named = conditionAt(call, i);
            if (chosen != Condition.ALWAYS) {
                throw CommandException.err("only one of NX, XX, GT and LT can be given");
            }
            chosen = named;
        }
        return chosen;
    }

    private static Condition conditionAt(Call call, int position) {
        if (call.is(position, "nx")) {
            return Condition.NX;
        } else if (call.is(position, "xx")) {
            return Condition.XX;
        } else if (call.is(position, "gt")) {
            return Condition.GT;
        } else if (call.is(position, "lt")) {
            return Condition.LT;
        }
        throw CommandException.err("Unsupported option " + call.quote(position));
    }
}
