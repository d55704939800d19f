package dev.cinnabar.bloom;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands that create filters and add items. */
final class Adding {
    private static final CommandException NO_ROOM =
            new CommandException("OOM", "the filter cannot grow within 'maxmemory-resident'.");

    private final Filter filter;
    private final Parameters parameters = new Parameters();

    Adding(Allocator allocator) {
        filter = new Filter(allocator);
    }

    void reserve(Call call) {
        parameters.reset();
        parameters.readErrorRate(call, 2);
        parameters.readCapacity(call, 3);
        int position = 4;
        while (position < call.count()) {
            position = parameters.readScaling(call, position);
        }
        WritableKey key = call.write(1, ValueType.BLOOM);
        if (key.exists()) {
            throw CommandException.err("item exists");
        }
        parameters.create(filter, key);
        key.commit(KeyEvent.UNNAMED);
        call.reply().ok();
    }

    void add(Call call) {
        WritableKey key = call.write(1, ValueType.BLOOM);
        parameters.reset();
        if (!filter.open(key)) {
            parameters.create(filter, key);
        }
        boolean added = addItem(key, call.argument(2));
        if (added) {
            key.commit(KeyEvent.UNNAMED);
        }
        call.reply().bool(added);
    }

    void madd(Call call) {
        parameters.reset();
        addAll(call, call.write(1, ValueType.BLOOM), 2);
    }

    void insert(Call call) {
        parameters.reset();
        boolean create = true;
        boolean sized = false;
        int position = 2;
        while (position + 1 < call.count() && !call.is(position, "items")) {
            if (call.is(position, "capacity")) {
                parameters.readCapacity(call, position + 1);
                sized = true;
                position += 2;
            } else if (call.is(position, "error")) {
                parameters.readErrorRate(call, position + 1);
                sized = true;
                position += 2;
            } else if (call.is(position, "nocreate")) {
                create = false;
                position++;
            } else {
                position = parameters.readScaling(call, position);
            }
        }
        if (position + 1 >= call.count()) {
            throw call.wrongArity();
        } else if (sized && !create) {
            throw CommandException.err("NOCREATE cannot be used together with CAPACITY or ERROR");
        }
        WritableKey key = call.write(1, ValueType.BLOOM);
        if (!create && !key.exists()) {
            throw Querying.NOT_FOUND;
        }
        addAll(call, key, position + 1);
    }

    /** An item that does not fit gets an error in its place in the reply, and the others stay added. */
    private void addAll(Call call, WritableKey key, int firstItem) {
        boolean changed = !filter.open(key);
        if (changed) {
            parameters.create(filter, key);
        }
        Reply reply = call.reply();
        reply.array((long) call.count() - firstItem);
        for (int i = firstItem; i < call.count(); i++) {
            try {
                boolean added = addItem(key, call.argument(i));
                changed |= added;
                reply.bool(added);
            } catch (CommandException full) {
                reply.error(full);
            } catch (NoRoomException noRoom) {
                if (!changed) {
                    throw noRoom;
                }
                reply.error(NO_ROOM);
            }
        }
        if (changed) {
            key.commit(KeyEvent.UNNAMED);
        }
    }

    private boolean addItem(WritableKey key, Slice item) {
        if (filter.contains(item)) {
            return false;
        }
        if (filter.isFull()) {
            filter.grow(key);
        }
        filter.addLastAsked(key);
        return true;
    }
}
