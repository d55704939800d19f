package dev.cinnabar.items;

import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.StoredKey;
import java.util.random.RandomGenerator;

/** Random items of a collection, each as likely as any other. It is reusable, and must be closed after each use. */
public final class Sample implements AutoCloseable {
    /** A draw from a table costs about as much as walking past this many items. */
    private static final int STEPS_PER_DRAW = 16;

    private static final long MAX_REPEATING_REPLY_BYTES = 512L << 20;
    private static final int SHORTEST_BULK_BYTES = 6;
    private static final CommandException TOO_MANY =
            CommandException.err("value is out of range, the reply would be larger than 512 MiB");

    private enum Method {
        /** Walks the collection, and takes each item with the chance that leaves the right number in the end. */
        SELECT,
        /** Draws, and throws back what it has drawn before. */
        DRAW_DISTINCT,
        DRAW,
        /** Draws from a list of a run's items. */
        DRAW_LISTED
    }

    private final Items items;
    private final RandomGenerator random;
    private final Allocator allocator;
    private final HashTables tables;
    private final Buffer listed;
    private Method method = Method.DRAW;
    private long drawn;
    private long wanted;
    private long unseen;
    private boolean repeating;
    private long replyMark;

    public Sample(Items items, Keyspace keyspace) {
        this.items = items;
        this.random = keyspace.random();
        this.allocator = keyspace.allocator();
        this.tables = new HashTables(allocator);
        this.listed = new Buffer(allocator);
    }

    /**
     * Begins a sample for a reply, by the count of SRANDMEMBER: up to so many distinct items or, if it is negative,
     * exactly so many with repeats. Distinct items of a run come in the run's order.
     *
     * @return the number of items
     */
    public long begin(long count, Output output) {
        repeating = count < 0 && items.size() > 0;
        wanted = repeating ? -count : Math.min(Math.abs(count), items.size());
        unseen = items.size();
        replyMark = output.mark();
        if (repeating) {
            beginRepeating(output);
        } else if (wanted == 1) {
            method = Method.DRAW;
        } else if (items.isTable() && wanted < items.size() / STEPS_PER_DRAW) {
            NoRoomException.check(allocator, 0, wanted * 2 * Long.BYTES);
            method = Method.DRAW_DISTINCT;
            drawn = tables.create(0);
        } else {
            method = Method.SELECT;
        }
        return wanted;
    }

    /** The next item; or 0 at the end, and as soon as a reply with repeats no longer fits. */
    public long next(Output output) {
        if (wanted == 0 || (repeating && output.droppedBytes() > 0)) {
            return 0;
        }
        if (repeating) {
            checkRepeating(output.mark() - replyMark);
        }
        long item = switch (method) {
            case SELECT -> select();
            case DRAW_DISTINCT -> drawDistinct();
            case DRAW -> items.random(random);
            case DRAW_LISTED -> listed.longAt(random.nextInt((int) items.size()));
        };
        wanted--;
        return item;
    }

    /** Throws if so many items with repeats cannot fit in a reply, however short they are. */
    public static void checkRepeatingCount(long count, Output output) {
        // A client with a lower limit of its own meets that one, as it would on Redis.
        if (count > MAX_REPEATING_REPLY_BYTES / SHORTEST_BULK_BYTES && output.limit() > MAX_REPEATING_REPLY_BYTES) {
            throw TOO_MANY;
        }
    }

    /** Throws once a reply with repeats, which no collection's size bounds, has grown too long. */
    public static void checkRepeating(long replyBytes) {
        if (replyBytes > MAX_REPEATING_REPLY_BYTES) {
            throw TOO_MANY;
        }
    }

    @Override
    public void close() {
        listed.release();
        if (drawn != 0) {
            tables.destroy(drawn);
            drawn = 0;
        }
    }

    private void beginRepeating(Output output) {
        checkRepeatingCount(wanted, output);
        method = Method.DRAW;
        if (!items.isTable() && wanted > 2) {
            method = Method.DRAW_LISTED;
            NoRoomException.check(allocator, 0, items.size() * 2 * Long.BYTES);
            for (long item = items.first(); item != 0; item = items.next()) {
                listed.appendLong(item);
            }
        }
    }

    private long select() {
        while (true) {
            long item = unseen == items.size() ? items.first() : items.next();
            if (random.nextLong(unseen--) < wanted) {
                return item;
            }
        }
    }

    private long drawDistinct() {
        while (true) {
            long item = items.random(random);
            long hash = StoredKey.hash(item);
            if (!HashTables.contains(drawn, hash, item)) {
                tables.insert(drawn, hash, item);
                return item;
            }
        }
    }
}
