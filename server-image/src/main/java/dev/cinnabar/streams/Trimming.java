package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** The trimming that XADD or XTRIM asks for: reads the options, then carries them out. */
final class Trimming {
    /** Without LIMIT, approximate trimming removes no more entries than so many full chunks hold. */
    private static final long DEFAULT_LIMIT_CHUNKS = 100;

    private static final long LIMIT_FOR_UNBOUNDED_CHUNKS = 10_000;
    private static final long NOT_GIVEN = -1;

    private enum Strategy {
        NONE,
        MAX_LENGTH,
        MIN_ID
    }

    private final StreamId minId = new StreamId();
    private final StoredEntry lastOfChunk = new StoredEntry();
    private Strategy strategy = Strategy.NONE;
    private boolean approximate;
    private long maxLength;
    private long limit;

    void reset() {
        strategy = Strategy.NONE;
        approximate = false;
        limit = NOT_GIVEN;
    }

    /** Reads the option at a position. Returns the position after it, which is the same if it is none of ours. */
    int readOption(Call call, int position) {
        if (position + 1 == call.count()) {
            return position;
        } else if (call.is(position, "maxlen")) {
            int threshold = readStrategy(call, position, Strategy.MAX_LENGTH);
            maxLength = notNegative(call.integer(threshold), "MAXLEN");
            return threshold + 1;
        } else if (call.is(position, "minid")) {
            int threshold = readStrategy(call, position, Strategy.MIN_ID);
            IdSyntax.exact(call.argument(threshold), minId);
            return threshold + 1;
        } else if (call.is(position, "limit")) {
            limit = notNegative(call.integer(position + 1), "LIMIT");
            return position + 2;
        }
        return position;
    }

    /** Checks that the options go together. */
    void endOptions(boolean required, long entriesPerChunk) {
        if (strategy == Strategy.NONE && limit > 0) {
            throw CommandException.err("syntax error, LIMIT cannot be used without specifying a trimming strategy");
        } else if (strategy == Strategy.NONE && required) {
            throw CommandException.err("syntax error, XTRIM must be called with a trimming strategy");
        } else if (limit != NOT_GIVEN && !approximate) {
            throw CommandException.err("syntax error, LIMIT cannot be used without the special ~ option");
        }
        if (limit == NOT_GIVEN && approximate) {
            limit = entriesPerChunk == 0
                    ? LIMIT_FOR_UNBOUNDED_CHUNKS
                    : DEFAULT_LIMIT_CHUNKS * Math.min(entriesPerChunk, LIMIT_FOR_UNBOUNDED_CHUNKS);
        }
    }

    /** Whether {@link #apply} would change a stream. */
    boolean isDue(Stream stream) {
        return strategy != Strategy.NONE && (dropsChunk(stream, 0) || dropsEntry(stream));
    }

    /** Returns the number of entries removed. */
    long apply(Stream stream) {
        long before = stream.length();
        while (dropsChunk(stream, before - stream.length())) {
            stream.trimChunk();
        }
        while (dropsEntry(stream)) {
            stream.trimEntry();
        }
        return before - stream.length();
    }

    private boolean dropsChunk(Stream stream, long removed) {
        if (strategy == Strategy.MAX_LENGTH && stream.length() <= maxLength) {
            return false;
        }
        long chunk = stream.chunks.first();
        if (chunk == 0 || (limit > 0 && removed + Chunk.live(chunk) > limit)) {
            return false;
        }
        if (strategy == Strategy.MAX_LENGTH) {
            return stream.length() - Chunk.live(chunk) >= maxLength;
        }
        lastOfChunk.pointBefore(chunk, Chunk.end(chunk));
        return lastOfChunk.id.isBefore(minId);
    }

    private boolean dropsEntry(Stream stream) {
        if (approximate || stream.length() == 0) {
            return false;
        }
        return strategy == Strategy.MAX_LENGTH
                ? stream.length() > maxLength
                : stream.firstId().isBefore(minId);
    }

    /** Returns the position of the threshold. */
    private int readStrategy(Call call, int position, Strategy chosen) {
        if (strategy != Strategy.NONE) {
            throw CommandException.err("syntax error, MAXLEN and MINID options at the same time are not compatible");
        }
        strategy = chosen;
        Slice operator = call.argument(position + 1);
        if (position + 2 < call.count() && (IdSyntax.is(operator, '~') || IdSyntax.is(operator, '='))) {
            approximate = IdSyntax.is(operator, '~');
            return position + 2;
        }
        return position + 1;
    }

    private static long notNegative(long value, String option) {
        if (value < 0) {
            throw CommandException.err("The " + option + " argument must be >= 0.");
        }
        return value;
    }
}
