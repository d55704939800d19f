package dev.cinnabar.strings;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Deadline;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;

/** The commands that return whole strings. */
final class Getting {
    private Getting() {}

    static void get(Call call) {
        Strings.replyValue(call.reply(), call.read(1, ValueType.STRING));
    }

    static void mget(Call call) {
        call.reply().array(call.count() - 1L);
        for (int i = 1; i < call.count(); i++) {
            Strings.replyValue(call.reply(), call.read(i));
        }
    }

    static void strlen(Call call) {
        Key key = call.read(1, ValueType.STRING);
        call.reply().integer(key.exists() ? key.value().length() : 0);
    }

    static void getdel(Call call) {
        WritableKey key = replyOldValue(call);
        if (key.exists()) {
            key.delete();
            key.commit(KeyEvent.DEL);
        }
    }

    static void getex(Call call) {
        Deadline deadline = null;
        int deadlinePosition = 0;
        boolean persist = false;
        for (int i = 2; i < call.count(); i++) {
            Deadline option = Deadline.ofOption(call.argument(i));
            if (option != null && !persist && (deadline == null || deadline == option) && i + 1 < call.count()) {
                deadline = option;
                deadlinePosition = ++i;
            } else if (call.is(i, "persist") && deadline == null) {
                persist = true;
            } else {
                throw CommandException.SYNTAX;
            }
        }
        WritableKey key = replyOldValue(call);
        if (key.exists() && deadline != null) {
            Deadline.apply(key, deadline.readPositive(call, deadlinePosition), call.nowMillis());
        } else if (persist && key.expiresAt() != Key.NEVER) {
            key.setExpiry(Key.NEVER);
            key.commit(KeyEvent.PERSIST);
        }
    }

    /** Replies with the value of the first key, which the command may then change: only if that reply has fitted. */
    static WritableKey replyOldValue(Call call) {
        WritableKey key = Call.checkType(call.readToWrite(1), ValueType.STRING);
        Strings.replyValue(call.reply(), key);
        call.reply().output().checkRoom();
        return key;
    }
}
