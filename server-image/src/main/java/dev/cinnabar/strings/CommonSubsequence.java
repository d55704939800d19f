package dev.cinnabar.strings;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** LCS, by the textbook table of the answer's length for every pair of prefixes. The table lies off the heap. */
final class CommonSubsequence {
    private final Slice a;
    private final Slice b;
    private final long table;

    private CommonSubsequence(Slice a, Slice b, long table) {
        this.a = a;
        this.b = b;
        this.table = table;
    }

    static void lcs(Call call, long maxTableBytes) {
        Slice a = operand(call.read(1));
        Slice b = operand(call.read(2));
        boolean lengthOnly = false;
        boolean positions = false;
        boolean withLengths = false;
        long minLength = 0;
        for (int i = 3; i < call.count(); i++) {
            if (call.is(i, "len")) {
                lengthOnly = true;
            } else if (call.is(i, "idx")) {
                positions = true;
            } else if (call.is(i, "withmatchlen")) {
                withLengths = true;
            } else if (call.is(i, "minmatchlen") && i + 1 < call.count()) {
                minLength = call.integer(++i);
            } else {
                throw CommandException.SYNTAX;
            }
        }
        if (lengthOnly && positions) {
            throw CommandException.err("If you want both the length and indexes, please just use IDX.");
        }
        long tableBytes = (a.length() + 1L) * (b.length() + 1L) * Integer.BYTES;
        if (tableBytes > maxTableBytes) {
            throw CommandException.err("Insufficient memory, transient memory for LCS exceeds proto-max-bulk-len");
        }
        Allocator allocator = call.keyspace().allocator();
        NoRoomException.check(allocator, 0, tableBytes);
        CommonSubsequence search = new CommonSubsequence(a, b, allocator.allocate(tableBytes));
        try {
            int length = search.fillTable();
            if (lengthOnly) {
                call.reply().integer(length);
            } else if (positions) {
                search.replyPositions(call.reply(), length, minLength, withLengths);
            } else {
                search.replyText(call.reply(), length);
            }
        } finally {
            allocator.free(search.table, tableBytes);
        }
    }

    private static Slice operand(Key key) {
        if (key.exists() && !key.holds(ValueType.STRING)) {
            throw CommandException.err("The specified keys must contain string values");
        }
        return key.exists() ? key.value() : new Slice();
    }

    private int fillTable() {
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                int length = 0;
                if (i > 0 && j > 0) {
                    length = endAlike(i, j) ? length(i - 1, j - 1) + 1 : Math.max(length(i - 1, j), length(i, j - 1));
                }
                Memory.putInt(cell(i, j), length);
            }
        }
        return length(a.length(), b.length());
    }

    private void replyText(Reply reply, int length) {
        long text = reply.claimBulk(length);
        if (text != 0) {
            forEachRun((i, j, run) -> Memory.copy(a.address() + i, text + length(i, j), run));
        }
    }

    private void replyPositions(Reply reply, int length, long minLength, boolean withLengths) {
        reply.map(2);
        reply.bulk("matches");
        long mark = reply.mark();
        long[] matches = {0};
        forEachRun((i, j, run) -> {
            if (run >= minLength) {
                matches[0]++;
                reply.array(withLengths ? 3 : 2);
                replyRange(reply, i, run);
                replyRange(reply, j, run);
                if (withLengths) {
                    reply.integer(run);
                }
            }
        });
        reply.arrayAt(mark, matches[0]);
        reply.bulk("len");
        reply.integer(length);
    }

    private static void replyRange(Reply reply, int start, int length) {
        reply.array(2);
        reply.integer(start);
        reply.integer(start + length - 1L);
    }

    private interface RunVisitor {
        void run(int startInA, int startInB, int length);
    }

    /** Visits the stretches that the two strings share, from the last to the first. */
    private void forEachRun(RunVisitor visitor) {
        int i = a.length();
        int j = b.length();
        while (i > 0 && j > 0) {
            int run = 0;
            for (; i > 0 && j > 0 && endAlike(i, j); i--, j--) {
                run++;
            }
            if (run > 0) {
                visitor.run(i, j, run);
            } else if (length(i - 1, j) > length(i, j - 1)) {
                i--;
            } else {
                j--;
            }
        }
    }

    private boolean endAlike(int i, int j) {
        return a.byteAt(i - 1) == b.byteAt(j - 1);
    }

    private int length(int i, int j) {
        return Memory.getInt(cell(i, j));
    }

    private long cell(int i, int j) {
        return table + (i * (b.length() + 1L) + j) * Integer.BYTES;
    }
}
