package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** The commands that add and remove entries. */
final class Writing {
    private static final KeyEvent XADD = new KeyEvent("xadd", KeyEvent.Category.STREAM);
    private static final KeyEvent XTRIM = new KeyEvent("xtrim", KeyEvent.Category.STREAM);
    private static final KeyEvent XDEL = new KeyEvent("xdel", KeyEvent.Category.STREAM);
    private static final KeyEvent XSETID = new KeyEvent("xsetid", KeyEvent.Category.STREAM, true);

    private static final CommandException NOT_ASCENDING =
            CommandException.err("The ID specified in XADD is equal or smaller than the target stream top item");
    private static final long UNCHANGED = -1;

    /** How much of a new entry's ID the server chooses. */
    private enum Choice {
        ALL,
        SEQUENCE,
        NOTHING
    }

    private final Stream stream;
    private final Appender appender;
    private final Trimming trimming = new Trimming();
    private final StreamId id = new StreamId();
    private final StreamId maxDeletedId = new StreamId();
    private final StreamId zero = new StreamId();

    Writing(Allocator allocator, Appender appender) {
        this.stream = new Stream(allocator);
        this.appender = appender;
    }

    void xadd(Call call) {
        trimming.reset();
        boolean create = true;
        int position = 2;
        while (position < call.count()) {
            int next = trimming.readOption(call, position);
            if (next > position) {
                position = next;
            } else if (call.is(position, "nomkstream")) {
                create = false;
                position++;
            } else {
                break;
            }
        }
        Choice choice = position < call.count() ? readNewId(call.argument(position)) : Choice.ALL;
        trimming.endOptions(false, appender.maxEntries());
        int fields = position + 1;
        if (call.count() - fields < 2 || (call.count() - fields) % 2 != 0) {
            throw call.wrongArity();
        }
        if (choice == Choice.NOTHING && id.isZero()) {
            throw CommandException.err("The ID specified in XADD must be greater than 0-0");
        }
        WritableKey key = call.write(1, ValueType.STREAM);
        if (key.exists() || create) {
            add(call, key, choice, fields);
        } else {
            call.reply().nil();
        }
    }

    void xtrim(Call call) {
        trimming.reset();
        int position = 2;
        while (position < call.count()) {
            int next = trimming.readOption(call, position);
            if (next == position) {
                throw CommandException.SYNTAX;
            }
            position = next;
        }
        trimming.endOptions(true, appender.maxEntries());
        WritableKey key = call.write(1, ValueType.STREAM);
        long removed = 0;
        if (stream.open(key) && trimming.isDue(stream)) {
            stream.edit(key);
            removed = trimming.apply(stream);
            key.commit(removed > 0 ? XTRIM : KeyEvent.UNNAMED);
        }
        call.reply().integer(removed);
    }

    void xdel(Call call) {
        WritableKey key = call.write(1, ValueType.STREAM);
        long removed = 0;
        if (stream.open(key)) {
            IdSyntax.checkAll(call, 2, id);
            for (int i = 2; i < call.count(); i++) {
                IdSyntax.exact(call.argument(i), id);
                if (stream.cursor.find(id)) {
                    stream.edit(key);
                    stream.deleteAtCursor();
                    removed++;
                }
            }
        }
        if (removed > 0) {
            key.commit(XDEL);
        }
        call.reply().integer(removed);
    }

    void xsetid(Call call) {
        IdSyntax.exact(call.argument(2), id);
        long entriesAdded = readSetIdOptions(call);
        WritableKey key = call.write(1, ValueType.STREAM);
        if (!stream.open(key)) {
            throw CommandException.NO_SUCH_KEY;
        } else if (id.isBefore(stream.maxDeletedId())) {
            throw idSmallerThan("current max_deleted_entry_id");
        } else if (stream.cursor.last() && id.isBefore(stream.cursor.id())) {
            throw idSmallerThan("the target stream top item");
        } else if (entriesAdded != UNCHANGED && entriesAdded < stream.length()) {
            throw CommandException.err(
                    "The entries_added specified in XSETID is smaller than the target stream length");
        }
        stream.edit(key);
        stream.setLastId(id);
        if (entriesAdded != UNCHANGED) {
            stream.setEntriesAdded(entriesAdded);
        }
        if (!maxDeletedId.isZero()) {
            stream.setMaxDeletedId(maxDeletedId);
        }
        key.commit(XSETID);
        call.reply().ok();
    }

    private void add(Call call, WritableKey key, Choice choice, int fields) {
        boolean exists = stream.open(key);
        completeId(choice, exists ? stream.lastId() : zero, call.nowMillis());
        long payload = appender.checkRoom(exists ? stream.chunks.tail() : 0, call.request(), fields);
        stream.edit(key);
        appender.append(stream, id, call.request(), fields, payload);
        long removed = trimming.isDue(stream) ? trimming.apply(stream) : 0;
        key.commit(XADD);
        if (removed > 0) {
            key.commit(XTRIM);
        }
        id.reply(call.reply());
    }

    private Choice readNewId(Slice text) {
        if (IdSyntax.is(text, '*')) {
            return Choice.ALL;
        }
        return IdSyntax.exactOrOpen(text, id) ? Choice.SEQUENCE : Choice.NOTHING;
    }

    private void completeId(Choice choice, StreamId last, long nowMillis) {
        if (last.isGreatest()) {
            throw CommandException.err("The stream has exhausted the last possible ID, unable to add more items");
        }
        if (choice == Choice.ALL) {
            id.set(nowMillis, 0);
            if (!id.isAfter(last)) {
                id.set(last);
                id.increment();
            }
        } else if (choice == Choice.SEQUENCE && id.millis == last.millis) {
            id.sequence = last.sequence + 1;
        }
        if (!id.isAfter(last)) {
            throw NOT_ASCENDING;
        }
    }

    /** Returns ENTRIESADDED, and leaves MAXDELETEDID in its field. */
    private long readSetIdOptions(Call call) {
        long entriesAdded = UNCHANGED;
        maxDeletedId.set(zero);
        for (int i = 3; i < call.count(); i += 2) {
            boolean hasValue = i + 1 < call.count();
            if (hasValue && call.is(i, "entriesadded")) {
                entriesAdded = call.integer(i + 1);
                if (entriesAdded < 0) {
                    throw CommandException.err("entries_added must be positive");
                }
            } else if (hasValue && call.is(i, "maxdeletedid")) {
                IdSyntax.exact(call.argument(i + 1), maxDeletedId);
                if (id.isBefore(maxDeletedId)) {
                    throw idSmallerThan("the provided max_deleted_entry_id");
                }
            } else {
                throw CommandException.SYNTAX;
            }
        }
        return entriesAdded;
    }

    private static CommandException idSmallerThan(String what) {
        return CommandException.err("The ID specified in XSETID is smaller than " + what);
    }
}
