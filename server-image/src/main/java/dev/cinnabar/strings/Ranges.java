package dev.cinnabar.strings;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** The commands on parts of a string. */
final class Ranges {
    private static final KeyEvent APPEND = new KeyEvent("append", KeyEvent.Category.STRING);
    private static final KeyEvent SETRANGE = new KeyEvent("setrange", KeyEvent.Category.STRING);

    private final Strings strings;

    Ranges(Strings strings) {
        this.strings = strings;
    }

    void append(Call call) {
        WritableKey key = call.write(1, ValueType.STRING);
        Slice added = call.argument(2);
        if (key.exists()) {
            int end = key.value().length();
            added.copyTo(strings.editRange(key, end, added.length()) + end);
        } else {
            Strings.store(key, added, Key.NEVER);
        }
        key.commit(APPEND);
        call.reply().integer(key.value().length());
    }

    void setrange(Call call) {
        long offset = call.integer(2);
        if (offset < 0) {
            throw CommandException.err("offset is out of range");
        }
        WritableKey key = call.write(1, ValueType.STRING);
        Slice part = call.argument(3);
        if (part.length() > 0) {
            part.copyTo(strings.editRange(key, offset, part.length()) + offset);
            key.commit(SETRANGE);
        }
        call.reply().integer(key.exists() ? key.value().length() : 0);
    }

    static void getrange(Call call) {
        long start = call.integer(2);
        long end = call.integer(3);
        Key key = call.read(1, ValueType.STRING);
        int length = key.exists() ? key.value().length() : 0;
        long first = Math.max(0, start < 0 ? start + length : start);
        long last = Math.min(length - 1L, Math.max(0, end < 0 ? end + length : end));
        if (first > last || (start < 0 && end < 0 && start > end)) {
            call.reply().bulk("");
        } else {
            call.reply().bulk(key.value().address() + first, (int) (last - first + 1));
        }
    }
}
