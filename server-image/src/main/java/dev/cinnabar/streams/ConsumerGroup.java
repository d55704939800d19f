package dev.cinnabar.streams;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.table.StoredKey;

/**
 * A view of a consumer group. Each pending entry is in the group's tree and, by its ID alone, in that of its owner.
 *
 * <pre>
 * 0  the last ID that was delivered
 * 16 how many entries have been read ({@link Progress})
 * 24 an {@link IdTree} of {@link Pending} entries
 * 56 a {@link Roster} of {@link Consumer}s
 * 72 its name
 * </pre>
 */
final class ConsumerGroup {
    private static final int ENTRIES_READ = 16;
    private static final int PENDING = 24;
    private static final int CONSUMERS = PENDING + IdTree.HEAD_BYTES;

    static final int BODY_BYTES = CONSUMERS + Roster.HEAD_BYTES;

    private final IdTree pending;
    private final IdTree owned;
    private final Roster consumers;
    private final StreamId lastId = new StreamId();
    private final StreamId walked = new StreamId();
    private long address;

    ConsumerGroup(Allocator allocator) {
        pending = new IdTree(allocator, Pending.PAYLOAD_BYTES);
        owned = new IdTree(allocator, 0);
        consumers = new Roster(allocator, Consumer.BODY_BYTES);
    }

    void point(long group) {
        address = group;
    }

    /** Points to a stream's group. Returns false if it has none of that name. */
    boolean open(Stream stream, Slice name) {
        address = stream.groups().find(name);
        return address != 0;
    }

    void replyName(Reply reply) {
        reply.bulk(StoredKey.bytes(address + BODY_BYTES), StoredKey.length(address + BODY_BYTES));
    }

    StreamId lastId() {
        return lastId.load(address);
    }

    long entriesRead() {
        return Memory.getLong(address + ENTRIES_READ);
    }

    void setPosition(StreamId lastDelivered, long entriesRead) {
        lastDelivered.store(address);
        Memory.putLong(address + ENTRIES_READ, entriesRead);
    }

    Roster consumers() {
        return consumers.point(address + CONSUMERS);
    }

    IdTree pending() {
        return pending.point(address + PENDING);
    }

    /** The IDs that a consumer owns. The view holds until the next call for any consumer. */
    IdTree ownedBy(long consumer) {
        return owned.point(Consumer.pendingHead(consumer));
    }

    /** Makes an entry pending for a consumer, whoever had it, and returns its record. A new one has no deliveries. */
    long assign(StreamId id, long consumer) {
        long record = pending().find(id);
        if (record == 0) {
            record = pending().insert(id);
            Pending.setDelivery(record, 0, 0);
        } else if (Pending.owner(record) == consumer) {
            return record;
        } else {
            ownedBy(Pending.owner(record)).remove(id);
        }
        Pending.setOwner(record, consumer);
        ownedBy(consumer).insert(id);
        return record;
    }

    /** Removes a record of {@link #pending}. */
    void release(long record) {
        ownedBy(Pending.owner(record)).remove(walked.load(record));
        pending().remove(walked);
    }

    long addConsumer(Slice name, long nowMillis) {
        long consumer = consumers().add(name);
        Consumer.setSeenAt(consumer, nowMillis);
        Consumer.setActiveAt(consumer, Consumer.NEVER_ACTIVE);
        return consumer;
    }

    /** Removes a consumer with its pending entries, and returns how many those were. */
    long removeConsumer(int index) {
        IdTree ids = ownedBy(consumers().get(index));
        long count = ids.size();
        while (ids.size() > 0) {
            ids.remove(walked.load(ids.last()));
            pending().remove(walked);
        }
        consumers().remove(index);
        return count;
    }

    /** Tells a consumer's pending entries its address, after it has been moved or copied. */
    void adoptPending(long consumer) {
        IdTree ids = ownedBy(consumer);
        for (long record = ids.first(); record != 0; record = ids.after(walked)) {
            Pending.setOwner(pending().find(walked.load(record)), consumer);
        }
    }

    /** Frees about one of the blocks of a group that is no longer in use. Returns false if none was left. */
    boolean freeBlock() {
        if (pending().freeLeaf()) {
            return true;
        }
        int last = consumers().count() - 1;
        if (last >= 0 && !ownedBy(consumers().get(last)).freeLeaf()) {
            consumers().remove(last);
        }
        return last >= 0;
    }
}
