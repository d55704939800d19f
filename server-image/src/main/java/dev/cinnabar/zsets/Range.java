package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.Doubles;

/** Two arguments that bound a range, and the run of ranks that they stand for in a set. */
final class Range {
    /** What the bounds are. */
    enum By {
        RANK,
        SCORE,
        LEX
    }

    private static final CommandException NOT_A_SCORE = CommandException.err("min or max is not a float");
    private static final CommandException NOT_A_MEMBER = CommandException.err("min or max not valid string range item");

    private final Boundary low = new Boundary();
    private final Boundary high = new Boundary();
    private By by = By.RANK;
    private long start;
    private long stop;
    private long first;
    private long length;

    /** Reads the bounds at two positions. */
    void read(Call call, By kind, int lowPosition, int highPosition) {
        by = kind;
        switch (kind) {
            case RANK -> {
                start = call.integer(lowPosition);
                stop = call.integer(highPosition);
            }
            case SCORE -> {
                readScore(call.argument(lowPosition), low, false);
                readScore(call.argument(highPosition), high, true);
            }
            case LEX -> {
                readMember(call.argument(lowPosition), low, false);
                readMember(call.argument(highPosition), high, true);
            }
        }
    }

    /** Finds the range in a set. In reverse, bounds that are ranks count from the highest score. */
    void locate(SortedSetView view, boolean reverse) {
        if (by == By.RANK) {
            long from = Math.max(0, start < 0 ? start + view.size() : start);
            long to = Math.min(view.size() - 1, stop < 0 ? stop + view.size() : stop);
            length = from > to ? 0 : to - from + 1;
            first = reverse ? view.size() - 1 - to : from;
        } else {
            first = view.countBefore(low);
            length = Math.max(0, view.countBefore(high) - first);
        }
    }

    /** Narrows the range as LIMIT does. A negative count is no limit, and a negative offset leaves nothing. */
    void limit(long offset, long count, boolean reverse) {
        long rest = offset < 0 ? 0 : Math.max(0, length - offset);
        length = count < 0 ? rest : Math.min(rest, count);
        first += reverse ? rest - length : offset;
    }

    /** The lowest rank, if the range is not empty. */
    long first() {
        return first;
    }

    long length() {
        return length;
    }

    private static void readScore(Slice text, Boundary boundary, boolean isHigh) {
        int exclusive = text.length() > 0 && text.byteAt(0) == '(' ? 1 : 0;
        double score = Doubles.parseLeniently(text.address() + exclusive, text.length() - exclusive);
        if (Double.isNaN(score)) {
            throw NOT_A_SCORE;
        }
        boundary.atScore(score, isHigh == (exclusive == 0));
    }

    private static void readMember(Slice text, Boundary boundary, boolean isHigh) {
        int marker = text.length() == 0 ? 0 : text.byteAt(0);
        if (marker == '[' || marker == '(') {
            boundary.atMember(text.address() + 1, text.length() - 1, isHigh == (marker == '['));
        } else if ((marker == '-' || marker == '+') && (text.length() == 1 || text.byteAt(1) == 0)) {
            boundary.atScore(marker == '+' ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, marker == '+');
        } else {
            throw NOT_A_MEMBER;
        }
    }
}
