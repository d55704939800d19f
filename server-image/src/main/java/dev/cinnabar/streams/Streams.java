package dev.cinnabar.streams;

import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;

/** Looks after the blocks of stream values. */
public final class Streams implements ValueLifecycle {
    /**
     * Moving a consumer means visiting its pending entries, so one with more than this stays where it is. Those entries
     * take about as much as the slab that it may hold back.
     */
    private static final int MAX_PENDING_OF_MOVED_CONSUMER = 1024;

    private static final int LEAVES_PER_COMPACTION_STEP = 4;

    private final Stream stream;
    private final ConsumerGroup group;

    public Streams(Allocator allocator) {
        stream = new Stream(allocator);
        group = new ConsumerGroup(allocator);
    }

    @Override
    public String encodingName(int encoding, Slice value) {
        return "stream";
    }

    @Override
    public long footprint(int encoding, Slice value, long samples) {
        stream.point(value.address());
        Roster groups = stream.groups();
        int seen = Sampling.size(samples, groups.count());
        long bytes = 0;
        for (int i = 0; i < seen; i++) {
            group.point(groups.get(i));
            bytes += groups.footprint(i) + group.pending().footprint() + consumersFootprint(samples);
        }
        return stream.chunks.footprint(samples) + groups.arrayFootprint() + Sampling.total(bytes, seen, groups.count());
    }

    @Override
    public void duplicate(int encoding, Slice value) {
        stream.point(value.address());
        stream.chunks.duplicate();
        Roster groups = stream.groups();
        groups.duplicate();
        for (int i = 0; i < groups.count(); i++) {
            group.point(groups.get(i));
            group.pending().duplicate(_ -> {});
            Roster consumers = group.consumers();
            consumers.duplicate();
            for (int j = 0; j < consumers.count(); j++) {
                group.ownedBy(consumers.get(j)).duplicate(_ -> {});
                group.adoptPending(consumers.get(j));
            }
        }
    }

    @Override
    public boolean free(int encoding, Slice value, int blocks) {
        stream.point(value.address());
        Roster groups = stream.groups();
        for (int i = 0; i < blocks; i++) {
            if (stream.chunks.tail() != 0) {
                stream.chunks.remove(stream.chunks.tail());
            } else if (groups.count() == 0) {
                return true;
            } else {
                group.point(groups.get(groups.count() - 1));
                if (!group.freeBlock()) {
                    groups.remove(groups.count() - 1);
                }
            }
        }
        return false;
    }

    /**
     * The cursor's high half is 1 for the chunks, or 2 more than a group's index. Its low half is 0 for that group's own
     * blocks, or 1 more than a consumer's index. Each tree remembers its own place.
     */
    @Override
    public long compact(int encoding, Slice value, long cursor) {
        stream.point(value.address());
        long next = cursor == 0 ? cursor(-1, -1) : cursor;
        for (int i = 0; i < LEAVES_PER_COMPACTION_STEP && next != 0; i++) {
            next = compactLeaf((int) (next >>> 32) - 2, (int) next - 1);
        }
        return next;
    }

    private long compactLeaf(int groupIndex, int consumerIndex) {
        Roster groups = stream.groups();
        if (groupIndex < 0) {
            groups.relocateArray();
            return cursor(stream.chunks.compactSome() ? 0 : -1, -1);
        } else if (groupIndex >= groups.count()) {
            return 0;
        }
        group.point(groups.relocate(groupIndex));
        Roster consumers = group.consumers();
        boolean done;
        if (consumerIndex < 0) {
            consumers.relocateArray();
            done = group.pending().compactLeaf(_ -> {});
        } else if (consumerIndex < consumers.count()) {
            done = group.ownedBy(relocateConsumer(consumerIndex)).compactLeaf(_ -> {});
        } else {
            return cursor(groupIndex + 1, -1);
        }
        return cursor(groupIndex, done ? consumerIndex + 1 : consumerIndex);
    }

    private long relocateConsumer(int index) {
        long consumer = group.consumers().get(index);
        if (group.ownedBy(consumer).size() > MAX_PENDING_OF_MOVED_CONSUMER) {
            return consumer;
        }
        long moved = group.consumers().relocate(index);
        if (moved != consumer) {
            group.adoptPending(moved);
        }
        return moved;
    }

    private long consumersFootprint(long samples) {
        Roster consumers = group.consumers();
        int seen = Sampling.size(samples, consumers.count());
        long bytes = 0;
        for (int i = 0; i < seen; i++) {
            bytes += consumers.footprint(i) + group.ownedBy(consumers.get(i)).footprint();
        }
        return consumers.arrayFootprint() + Sampling.total(bytes, seen, consumers.count());
    }

    private static long cursor(int groupIndex, int consumerIndex) {
        return (groupIndex + 2L) << 32 | (consumerIndex + 1L);
    }
}
