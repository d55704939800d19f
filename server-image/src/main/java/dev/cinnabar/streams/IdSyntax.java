package dev.cinnabar.streams;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** Reads the ways in which an argument names an ID. */
final class IdSyntax {
    static final CommandException INVALID =
            CommandException.err("Invalid stream ID specified as stream command argument");

    private static final int MAX_LENGTH = 127;
    private static final long LAST_SAFE_TENTH = Long.divideUnsigned(StreamId.MAX, 10);

    private IdSyntax() {}

    /** Whether an argument is the one character given. */
    static boolean is(Slice text, char symbol) {
        return text.length() == 1 && text.byteAt(0) == symbol;
    }

    /** Reads {@code millis-sequence}, or {@code millis} with sequence 0. */
    static void exact(Slice text, StreamId into) {
        if (!tryExact(text, into)) {
            throw INVALID;
        }
    }

    /** Throws unless all arguments from a position on are exact IDs. */
    static void checkAll(Call call, int from, StreamId scratch) {
        for (int i = from; i < call.count(); i++) {
            exact(call.argument(i), scratch);
        }
    }

    static boolean tryExact(Slice text, StreamId into) {
        return parse(text, 0, text.length(), 0, into);
    }

    /** Reads an exact ID, or {@code millis-*}. Returns whether the sequence was left open. */
    static boolean exactOrOpen(Slice text, StreamId into) {
        int length = text.length();
        if (length <= MAX_LENGTH && dash(text, 0, length) == length - 2 && text.byteAt(length - 1) == '*') {
            if (!parse(text, 0, length - 2, 0, into)) {
                throw INVALID;
            }
            return true;
        }
        exact(text, into);
        return false;
    }

    /** Reads an exact ID, or {@code -} or {@code +} for the least and the greatest. */
    static void bound(Slice text, long missingSequence, StreamId into) {
        if (is(text, '-')) {
            into.set(0, 0);
        } else if (is(text, '+')) {
            into.set(StreamId.MAX, StreamId.MAX);
        } else if (!parse(text, 0, text.length(), missingSequence, into)) {
            throw INVALID;
        }
    }

    /** Reads the first ID of an interval, which a leading parenthesis excludes. */
    static void start(Slice text, StreamId into) {
        if (isExclusive(text, 0, into) && !into.increment()) {
            throw CommandException.err("invalid start ID for the interval");
        }
    }

    /** Reads the last ID of an interval, which a leading parenthesis excludes. */
    static void end(Slice text, StreamId into) {
        if (isExclusive(text, StreamId.MAX, into) && !into.decrement()) {
            throw CommandException.err("invalid end ID for the interval");
        }
    }

    private static boolean isExclusive(Slice text, long missingSequence, StreamId into) {
        if (text.length() < 2 || text.byteAt(0) != '(') {
            bound(text, missingSequence, into);
            return false;
        }
        if (!parse(text, 1, text.length(), missingSequence, into)) {
            throw INVALID;
        }
        return true;
    }

    private static boolean parse(Slice text, int from, int to, long missingSequence, StreamId into) {
        if (to - from > MAX_LENGTH) {
            return false;
        }
        int dash = dash(text, from, to);
        if (!number(text, from, dash, into)) {
            return false;
        }
        into.set(into.sequence, missingSequence);
        return dash == to || number(text, dash + 1, to, into);
    }

    private static int dash(Slice text, int from, int to) {
        int at = from;
        while (at < to && text.byteAt(at) != '-') {
            at++;
        }
        return at;
    }

    /** Reads a number into the sequence. Like Redis, it lets spaces, a plus sign and zeroes go first. */
    private static boolean number(Slice text, int from, int to, StreamId into) {
        int at = from;
        while (at < to && text.byteAt(at) == ' ') {
            at++;
        }
        if (at < to && text.byteAt(at) == '+') {
            at++;
        }
        long value = 0;
        for (int i = at; i < to; i++) {
            int digit = text.byteAt(i) - '0';
            if (digit < 0 || digit > 9 || value < 0 || value > LAST_SAFE_TENTH - (digit > 5 ? 1 : 0)) {
                return false;
            }
            value = value * 10 + digit;
        }
        into.sequence = value;
        return at < to;
    }
}
