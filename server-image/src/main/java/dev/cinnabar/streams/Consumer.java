package dev.cinnabar.streams;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.table.StoredKey;

/**
 * A member of a group.
 *
 * <pre>
 * 0  when it last tried to read or claim, in Unix milliseconds
 * 8  when it last succeeded; {@link #NEVER_ACTIVE} at first
 * 16 an {@link IdTree} of just the IDs of its {@link Pending} entries
 * 48 its name
 * </pre>
 */
final class Consumer {
    static final long NEVER_ACTIVE = -1;

    private static final int ACTIVE_AT = 8;
    private static final int PENDING = 16;

    static final int BODY_BYTES = PENDING + IdTree.HEAD_BYTES;

    private Consumer() {}

    static long seenAt(long consumer) {
        return Memory.getLong(consumer);
    }

    static void setSeenAt(long consumer, long unixMillis) {
        Memory.putLong(consumer, unixMillis);
    }

    static long activeAt(long consumer) {
        return Memory.getLong(consumer + ACTIVE_AT);
    }

    static void setActiveAt(long consumer, long unixMillis) {
        Memory.putLong(consumer + ACTIVE_AT, unixMillis);
    }

    static long pendingHead(long consumer) {
        return consumer + PENDING;
    }

    static void replyName(Reply reply, long consumer) {
        reply.bulk(StoredKey.bytes(consumer + BODY_BYTES), StoredKey.length(consumer + BODY_BYTES));
    }
}
