package dev.cinnabar.streams;

import dev.cinnabar.memory.Memory;

/**
 * A record in a group's tree of entries that have been delivered and not acknowledged.
 *
 * <pre>
 * 0  the entry's ID
 * 16 the address of the {@link Consumer} that owns it
 * 24 the last delivery, in Unix milliseconds
 * 32 the number of deliveries
 * </pre>
 */
final class Pending {
    static final int PAYLOAD_BYTES = 24;

    /** About what one takes, in the group's tree and in its consumer's. */
    static final int FOOTPRINT = 64;

    private static final int OWNER = 16;
    private static final int DELIVERED_AT = 24;
    private static final int DELIVERIES = 32;

    private Pending() {}

    static long owner(long record) {
        return Memory.getLong(record + OWNER);
    }

    static void setOwner(long record, long consumer) {
        Memory.putLong(record + OWNER, consumer);
    }

    static long deliveredAt(long record) {
        return Memory.getLong(record + DELIVERED_AT);
    }

    static long idleMillis(long record, long nowMillis) {
        return Math.max(0, nowMillis - deliveredAt(record));
    }

    static long deliveries(long record) {
        return Memory.getLong(record + DELIVERIES);
    }

    static void setDelivery(long record, long unixMillis, long deliveries) {
        Memory.putLong(record + DELIVERED_AT, unixMillis);
        Memory.putLong(record + DELIVERIES, deliveries);
    }
}
