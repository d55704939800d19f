package dev.cinnabar.bitmaps;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.strings.Strings;

/** BITOP. The result is written straight to the destination, unless that is also a source. */
final class Combining {
    private static final KeyEvent SET = new KeyEvent("set", KeyEvent.Category.STRING);
    private static final CommandException SEVERAL_SOURCES =
            CommandException.err("BITOP NOT must be called with a single source key.");

    private static final int DESTINATION = 2;
    private static final int FIRST_SOURCE = 3;

    /** All sources are applied to this much of the result at a time, so that it stays in the cache. */
    private static final int STRIPE_BYTES = 16 * 1024;

    private enum Operation {
        AND,
        OR,
        XOR,
        NOT;

        static Operation read(Call call) {
            if (call.is(1, "and")) {
                return AND;
            } else if (call.is(1, "or")) {
                return OR;
            } else if (call.is(1, "xor")) {
                return XOR;
            } else if (call.is(1, "not")) {
                return NOT;
            }
            throw CommandException.SYNTAX;
        }

        long apply(long result, long source) {
            return this == AND
                    ? result & source
                    : this == OR ? result | source : this == XOR ? result ^ source : ~source;
        }
    }

    /** The address and the length of each source. */
    private final Buffer sources;

    private final Allocator allocator;

    Combining(Allocator allocator) {
        this.allocator = allocator;
        sources = new Buffer(allocator);
    }

    void bitop(Call call) {
        Operation operation = Operation.read(call);
        if (operation == Operation.NOT && call.count() > FIRST_SOURCE + 1) {
            throw SEVERAL_SOURCES;
        }
        try {
            int length = findSources(call);
            WritableKey destination = call.write(DESTINATION);
            if (length > 0) {
                store(operation, destination, length, readsDestination(call));
                destination.commit(SET);
            } else if (destination.exists()) {
                destination.delete();
                destination.commit(KeyEvent.DEL);
            }
            call.reply().integer(length);
        } finally {
            sources.release();
        }
    }

    /** Returns the length of the longest. */
    private int findSources(Call call) {
        int longest = 0;
        for (int position = FIRST_SOURCE; position < call.count(); position++) {
            Key key = call.read(position, ValueType.STRING);
            int length = key.exists() ? key.value().length() : 0;
            sources.appendLong(key.exists() ? key.value().address() : 0);
            sources.appendLong(length);
            longest = Math.max(longest, length);
        }
        return longest;
    }

    private static boolean readsDestination(Call call) {
        for (int position = FIRST_SOURCE; position < call.count(); position++) {
            if (call.argument(position).sameBytes(call.argument(DESTINATION))) {
                return true;
            }
        }
        return false;
    }

    private void store(Operation operation, WritableKey destination, int length, boolean aside) {
        if (!aside) {
            combine(operation, Strings.replaceRaw(destination, length), length);
            return;
        }
        NoRoomException.check(allocator, 0, 2L * length);
        long block = allocator.allocate(length);
        try {
            combine(operation, block, length);
            Memory.copy(block, Strings.replaceRaw(destination, length), length);
        } finally {
            allocator.free(block, length);
        }
    }

    private void combine(Operation operation, long result, int length) {
        long count = sources.length() / (2 * Long.BYTES);
        for (int offset = 0; offset < length; offset += STRIPE_BYTES) {
            int stripe = Math.min(STRIPE_BYTES, length - offset);
            for (long i = 0; i < count; i++) {
                long source = sources.longAt(2 * i) + offset;
                int present = Math.clamp(sources.longAt(2 * i + 1) - offset, 0, stripe);
                if (i == 0 && operation != Operation.NOT) {
                    Memory.copy(source, result + offset, present);
                } else {
                    apply(operation, result + offset, source, present);
                }
                if (present < stripe && (i == 0 || operation == Operation.AND)) {
                    Memory.fill(result + offset + present, (long) stripe - present, 0);
                }
            }
        }
    }

    private static void apply(Operation operation, long result, long source, int length) {
        int words = length / Long.BYTES;
        for (int i = 0; i < words; i++) {
            long at = (long) i * Long.BYTES;
            Memory.putLong(result + at, operation.apply(Memory.getLong(result + at), Memory.getLong(source + at)));
        }
        for (int at = words * Long.BYTES; at < length; at++) {
            Memory.putByte(
                    result + at, (int) operation.apply(Memory.getByte(result + at), Memory.getByte(source + at)));
        }
    }
}
