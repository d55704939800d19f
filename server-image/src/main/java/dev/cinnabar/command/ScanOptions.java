package dev.cinnabar.command;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.Glob;
import org.jspecify.annotations.Nullable;

/** The cursor and options that SCAN shares with the scans of collections, and the shape of their reply. */
public final class ScanOptions {
    private static final CommandException INVALID_CURSOR = CommandException.err("invalid cursor");
    private static final int MAX_CURSOR_LENGTH = 64;

    private long count;
    private @Nullable Slice pattern;

    /** Reads a cursor as C's {@code strtoul} does. */
    public static long cursor(Slice text) {
        if (Decimal.isInteger(text)) {
            return Decimal.parse(text);
        }
        if (text.length() == 0) {
            return 0;
        }
        if (text.length() > MAX_CURSOR_LENGTH) {
            throw INVALID_CURSOR;
        }
        try {
            String digits = text.text(MAX_CURSOR_LENGTH);
            return digits.startsWith("-")
                    ? -Long.parseUnsignedLong(digits.substring(1))
                    : Long.parseUnsignedLong(digits);
        } catch (NumberFormatException e) {
            throw INVALID_CURSOR;
        }
    }

    /** Puts the cursor and the array's header in front of the elements that were written since a mark. */
    public static void finishReply(Reply reply, long mark, long cursor, long elements) {
        long head = reply.mark();
        reply.array(2);
        reply.bulk(cursor);
        reply.array(elements);
        reply.output().hoist(mark, head);
    }

    public void reset() {
        count = 10;
        pattern = null;
    }

    /** Reads the MATCH or COUNT option at a position, or throws if neither is there. Both take two arguments. */
    public void read(Call call, int position) {
        if (position + 1 >= call.count()) {
            throw CommandException.SYNTAX;
        } else if (call.is(position, "match")) {
            pattern = call.argument(position + 1);
        } else if (call.is(position, "count")) {
            count = call.integer(position + 1);
            if (count < 1) {
                throw CommandException.SYNTAX;
            }
        } else {
            throw CommandException.SYNTAX;
        }
    }

    public boolean matches(Slice name) {
        return pattern == null || Glob.matches(pattern, name);
    }

    /** Whether a call has done its share, after seeing so many elements in so many buckets. */
    public boolean isEnough(long seen, long buckets) {
        return seen >= count || buckets / 10 >= count;
    }
}
