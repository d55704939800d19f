package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** Finds the group and the consumer that a command names. */
final class Membership {
    /** A change to a group's position or pending entries. */
    static final KeyEvent PROGRESS = new KeyEvent("", KeyEvent.Category.SILENT, true);

    private static final KeyEvent CREATE_CONSUMER =
            new KeyEvent("xgroup-createconsumer", KeyEvent.Category.STREAM, true);

    /** The allocator grants any small block, so a request includes this much to be judged at all. */
    private static final long HEADROOM_BYTES = 64 * 1024;

    final Stream stream;
    final ConsumerGroup group;

    private final Allocator allocator;

    Membership(Allocator allocator) {
        this.allocator = allocator;
        stream = new Stream(allocator);
        group = new ConsumerGroup(allocator);
    }

    /** Points the views to a key's stream and one of its groups. Returns false if either is missing. */
    boolean open(Key key, Slice groupName) {
        return stream.open(key) && group.open(stream, groupName);
    }

    /** As {@link #open}, for a command whose first two arguments are the key and the group, which must exist. */
    void require(Call call, Key key) {
        if (!open(key, call.argument(2))) {
            throw noKeyOrGroup(call, 1, 2, "");
        }
    }

    /**
     * The open group's consumer of that name, which is created if need be. That it was seen is, like a key's last
     * access, no change to the data: polling would otherwise wake all who wait for the stream.
     */
    long attend(WritableKey key, Slice name, long nowMillis) {
        long consumer = group.consumers().find(name);
        if (consumer != 0) {
            Consumer.setSeenAt(consumer, nowMillis);
            return consumer;
        }
        checkRoom(name.length());
        key.edit();
        consumer = group.addConsumer(name, nowMillis);
        key.commit(CREATE_CONSUMER);
        return consumer;
    }

    /** Throws unless a group can grow by so much. Reading and claiming run even when memory is full, so they must ask. */
    void checkRoom(long bytes) {
        NoRoomException.check(allocator, 0, bytes + HEADROOM_BYTES);
    }

    static CommandException noKeyOrGroup(Call call, int key, int group, String context) {
        return new CommandException(
                "NOGROUP",
                "No such key '" + call.quote(key) + "' or consumer group '" + call.quote(group) + "'" + context);
    }

    /** For a subcommand, whose first two arguments are the key and the group. */
    static CommandException noGroup(Call call) {
        return new CommandException(
                "NOGROUP", "No such consumer group '" + call.quote(3) + "' for key name '" + call.quote(2) + "'");
    }
}
