package dev.cinnabar.bitmaps;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.protocol.CommandException;

/** BITCOUNT and BITPOS. As in Redis 7.2, they look at their range only if the key exists. */
final class Searching {
    private static final CommandException BAD_BIT = CommandException.err("The bit argument must be 1 or 0.");

    private static final int BYTE = 8;
    private static final int BIT = 1;

    private Searching() {}

    static void bitcount(Call call) {
        Key key = call.read(1, ValueType.STRING);
        if (!key.exists()) {
            call.reply().integer(0);
            return;
        }
        if (call.count() == 3 || call.count() > 5) {
            throw CommandException.SYNTAX;
        }
        long start = call.count() > 2 ? call.integer(2) : 0;
        long end = call.count() > 2 ? call.integer(3) : -1;
        if (start < 0 && end < start) {
            call.reply().integer(0);
            return;
        }
        int unit = readUnit(call, 4);
        long first = firstBit(key, start, unit);
        long last = lastBit(key, end, unit);
        call.reply().integer(first > last ? 0 : Bits.count(key.value().address(), first, last));
    }

    static void bitpos(Call call) {
        long bit = call.integer(2);
        if (bit != 0 && bit != 1) {
            throw BAD_BIT;
        }
        Key key = call.read(1, ValueType.STRING);
        if (!key.exists()) {
            call.reply().integer(bit == 1 ? -1 : 0);
            return;
        }
        if (call.count() > 6) {
            throw CommandException.SYNTAX;
        }
        boolean hasEnd = call.count() > 4;
        long start = call.count() > 3 ? call.integer(3) : 0;
        int unit = readUnit(call, 5);
        long first = firstBit(key, start, unit);
        long last = lastBit(key, hasEnd ? call.integer(4) : -1, unit);
        if (first > last) {
            call.reply().integer(-1);
            return;
        }
        long found = Bits.find(key.value().address(), first, last, bit == 1);
        // A range without an end goes on in zeroes.
        call.reply().integer(found < 0 && bit == 0 && !hasEnd ? last + 1 : found);
    }

    /** The bits in the unit of the range. */
    private static int readUnit(Call call, int position) {
        if (position >= call.count() || call.is(position, "byte")) {
            return BYTE;
        } else if (call.is(position, "bit")) {
            return BIT;
        }
        throw CommandException.SYNTAX;
    }

    private static long firstBit(Key key, long start, int unit) {
        long units = 8L * key.value().length() / unit;
        return Math.clamp(start < 0 ? start + units : start, 0, units) * unit;
    }

    private static long lastBit(Key key, long end, int unit) {
        long units = 8L * key.value().length() / unit;
        return (Math.min(units - 1, Math.max(0, end < 0 ? end + units : end)) + 1) * unit - 1;
    }
}
