package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.protocol.CommandException;

/** ZRANGE with its older spellings, ZRANGESTORE, ZCOUNT and ZLEXCOUNT. */
final class Ranges {
    private final SortedSetView view;
    private final Draft draft;
    private final Range range = new Range();
    private Range.By by = Range.By.RANK;
    private boolean reverse;
    private boolean withScores;
    private long offset;
    private long count;

    Ranges(SortedSets type) {
        view = new SortedSetView(type.allocator);
        draft = new Draft(type);
    }

    void count(Call call, Range.By kind) {
        range.read(call, kind, 2, 3);
        view.open(call.read(1, ValueType.ZSET));
        range.locate(view, false);
        call.reply().integer(range.length());
    }

    void zrange(Call call) {
        reset(Range.By.RANK, false);
        select(call, 1, true);
        Replies.list(call.reply(), view, range.length(), withScores);
    }

    /** One of the commands whose name says what ZRANGE takes as options. */
    void fixedRange(Call call, Range.By kind, boolean reversed) {
        reset(kind, reversed);
        select(call, 1, false);
        Replies.list(call.reply(), view, range.length(), withScores);
    }

    void zrangestore(Call call) {
        reset(Range.By.RANK, false);
        select(call, 2, true);
        try (draft) {
            draft.begin(range.length());
            for (view.ascend(range.first(), range.length()); view.next(); ) {
                draft.add(view.member(), view.score());
            }
            call.reply().integer(draft.storeIn(call.write(1), Events.ZRANGESTORE));
        }
    }

    private void reset(Range.By kind, boolean reversed) {
        by = kind;
        reverse = reversed;
        withScores = false;
        offset = 0;
        count = -1;
    }

    /** Reads the arguments from the source key on, and begins the walk over the range. */
    private void select(Call call, int source, boolean mayChoose) {
        readOptions(call, source, mayChoose);
        boolean swapped = reverse && by != Range.By.RANK;
        range.read(call, by, source + (swapped ? 2 : 1), source + (swapped ? 1 : 2));
        view.open(call.read(source, ValueType.ZSET));
        range.locate(view, reverse);
        if (by != Range.By.RANK) {
            range.limit(offset, count, reverse);
        }
        if (reverse) {
            view.descend(range.first() + range.length() - 1, range.length());
        } else {
            view.ascend(range.first(), range.length());
        }
    }

    private void readOptions(Call call, int source, boolean mayChoose) {
        for (int position = source + 3; position < call.count(); position++) {
            if (source == 1 && call.is(position, "withscores")) {
                withScores = true;
            } else if (call.is(position, "limit") && position + 2 < call.count()) {
                offset = call.integer(++position);
                count = call.integer(++position);
            } else if (mayChoose && !reverse && call.is(position, "rev")) {
                reverse = true;
            } else if (mayChoose && by == Range.By.RANK && call.is(position, "byscore")) {
                by = Range.By.SCORE;
            } else if (mayChoose && by == Range.By.RANK && call.is(position, "bylex")) {
                by = Range.By.LEX;
            } else {
                throw CommandException.SYNTAX;
            }
        }
        if (count != -1 && by == Range.By.RANK) {
            throw CommandException.err(
                    "syntax error, LIMIT is only supported in combination with either BYSCORE or BYLEX");
        }
        if (withScores && by == Range.By.LEX) {
            throw CommandException.err("syntax error, WITHSCORES not supported in combination with BYLEX");
        }
    }
}
