package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** The subcommands of XGROUP. */
final class GroupAdministration {
    private static final KeyEvent CREATE = new KeyEvent("xgroup-create", KeyEvent.Category.STREAM, true);
    private static final KeyEvent SETID = new KeyEvent("xgroup-setid", KeyEvent.Category.STREAM, true);
    private static final KeyEvent DESTROY = new KeyEvent("xgroup-destroy", KeyEvent.Category.STREAM, true);
    private static final KeyEvent DELETE_CONSUMER = new KeyEvent("xgroup-delconsumer", KeyEvent.Category.STREAM, true);

    private static final CommandException NO_KEY = CommandException.err("The XGROUP subcommand requires the key to "
            + "exist. Note that for CREATE you may want to use the MKSTREAM option to create an empty stream "
            + "automatically.");
    private static final int FIRST_OPTION = 5;

    private final Membership membership;
    private final Stream stream;
    private final ConsumerGroup group;
    private final StreamId id = new StreamId();
    private boolean makesStream;
    private long entriesRead;

    GroupAdministration(Allocator allocator) {
        membership = new Membership(allocator);
        stream = membership.stream;
        group = membership.group;
    }

    void create(Call call) {
        readOptions(call, true);
        WritableKey key = makesStream ? call.write(2, ValueType.STREAM) : existingStream(call);
        if (call.count() > FIRST_OPTION + 3) {
            throw call.unknownSubcommandOrArity();
        }
        if (!IdSyntax.is(call.argument(4), '$')) {
            IdSyntax.exact(call.argument(4), id);
        } else if (stream.open(key)) {
            id.set(stream.lastId());
        } else {
            id.set(0, 0);
        }
        Slice name = call.argument(3);
        if (membership.open(key, name)) {
            throw new CommandException("BUSYGROUP", "Consumer Group name already exists");
        }
        membership.checkRoom(name.length());
        stream.edit(key);
        group.point(stream.groups().add(name));
        group.setPosition(id, entriesRead);
        key.commit(CREATE);
        call.reply().ok();
    }

    void setId(Call call) {
        readOptions(call, false);
        WritableKey key = existingGroup(call);
        if (call.count() > FIRST_OPTION + 2) {
            throw call.unknownSubcommandOrArity();
        }
        if (IdSyntax.is(call.argument(4), '$')) {
            id.set(stream.lastId());
        } else {
            IdSyntax.bound(call.argument(4), 0, id);
        }
        key.edit();
        group.setPosition(id, entriesRead);
        key.commit(SETID);
        call.reply().ok();
    }

    void destroy(Call call) {
        WritableKey key = existingStream(call);
        boolean found = group.open(stream, call.argument(3));
        if (found) {
            key.edit();
            boolean more = true;
            while (more) {
                more = group.freeBlock();
            }
            stream.groups().remove(stream.groups().indexOf(call.argument(3)));
            key.commit(DESTROY);
        }
        call.reply().flag(found);
    }

    void createConsumer(Call call) {
        WritableKey key = existingGroup(call);
        boolean missing = group.consumers().find(call.argument(4)) == 0;
        if (missing) {
            membership.attend(key, call.argument(4), call.nowMillis());
        }
        call.reply().flag(missing);
    }

    void deleteConsumer(Call call) {
        WritableKey key = existingGroup(call);
        int index = group.consumers().indexOf(call.argument(4));
        long pending = 0;
        if (index >= 0) {
            key.edit();
            pending = group.removeConsumer(index);
            key.commit(DELETE_CONSUMER);
        }
        call.reply().integer(pending);
    }

    private void readOptions(Call call, boolean creating) {
        makesStream = false;
        entriesRead = Progress.UNKNOWN;
        int position = FIRST_OPTION;
        while (position < call.count()) {
            if (creating && call.is(position, "mkstream")) {
                makesStream = true;
                position++;
            } else if (call.is(position, "entriesread") && position + 1 < call.count()) {
                entriesRead = call.integer(position + 1);
                if (entriesRead < Progress.UNKNOWN) {
                    throw CommandException.err("value for ENTRIESREAD must be positive or -1");
                }
                position += 2;
            } else {
                throw call.unknownSubcommandOrArity();
            }
        }
    }

    private WritableKey existingStream(Call call) {
        WritableKey key = call.write(2, ValueType.STREAM);
        if (!stream.open(key)) {
            throw NO_KEY;
        }
        return key;
    }

    private WritableKey existingGroup(Call call) {
        WritableKey key = existingStream(call);
        if (!group.open(stream, call.argument(3))) {
            throw Membership.noGroup(call);
        }
        return key;
    }
}
