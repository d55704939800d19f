package dev.cinnabar.command;

import dev.cinnabar.protocol.Request;
import dev.cinnabar.text.Decimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Where a run of keys stands among a command's arguments, and what the command does with them. */
public record KeySpec(Start start, Extent extent, Set<KeyUse> uses) {
    /** Where the run begins. */
    public sealed interface Start {}

    public record AtIndex(int index) implements Start {}

    /** After a keyword, which is sought from an index on; or backwards, if that index counts from the end. */
    public record AfterKeyword(String keyword, int searchFrom) implements Start {}

    /** How far the run goes. */
    public sealed interface Extent {}

    /**
     * Up to {@code lastKey} after the start or, if negative, from the end. With a {@code divisor} over 1, only that
     * fraction of the remaining arguments are keys.
     */
    public record Range(int lastKey, int step, int divisor) implements Extent {}

    /** The run begins with the number of keys that follow. */
    public record Counted() implements Extent {}

    /** Neither can be described, so the command needs a {@link Finder}. */
    public record Unknown() implements Start, Extent {}

    /** Receives the keys of a request. */
    public interface Visitor {
        void key(int position, Set<KeyUse> uses);
    }

    /** Finds the keys of a command whose specifications cannot say everything. */
    public interface Finder {
        /** Returns false if the arguments are too malformed to tell. */
        boolean find(Request request, Visitor visitor);
    }

    public static KeySpec at(int index, KeyUse... uses) {
        return range(index, 0, 1, uses);
    }

    /** All arguments from an index on. */
    public static KeySpec from(int index, KeyUse... uses) {
        return range(index, -1, 1, uses);
    }

    public static KeySpec range(int index, int lastKey, int step, KeyUse... uses) {
        return new KeySpec(new AtIndex(index), new Range(lastKey, step, 0), uses(uses));
    }

    public static KeySpec unknown(KeyUse... uses) {
        return new KeySpec(new Unknown(), new Unknown(), uses(uses));
    }

    public static Set<KeyUse> uses(KeyUse... uses) {
        EnumSet<KeyUse> set = EnumSet.noneOf(KeyUse.class);
        Collections.addAll(set, uses);
        return Collections.unmodifiableSet(set);
    }

    /** Whether the keys stand at positions that do not depend on the arguments. */
    public boolean isFixed() {
        return start instanceof AtIndex && extent instanceof Range;
    }

    /** Visits the keys of a request. Returns false if the arguments are too malformed to tell. */
    boolean visit(Request request, Visitor visitor) {
        int count = request.count();
        int first = first(request);
        if (first == 0) {
            return true;
        }
        long last;
        int step = 1;
        if (extent instanceof Range range) {
            step = range.step();
            last = range.lastKey() >= 0
                    ? (long) first + range.lastKey()
                    : (long) first + (count - first) / Math.max(1, range.divisor()) + range.lastKey();
        } else if (first < count && Decimal.isInteger(request.get(first))) {
            last = first + Math.clamp(Decimal.parse(request.get(first)), -1L, count);
            first++;
        } else {
            return false;
        }
        if (last >= count || last < first - 1) {
            return false;
        }
        for (int position = first; position <= last; position += step) {
            visitor.key(position, uses);
        }
        return true;
    }

    private int first(Request request) {
        return switch (start) {
            case AtIndex at -> at.index();
            case Unknown _ -> 0;
            case AfterKeyword after -> {
                int direction = after.searchFrom() < 0 ? -1 : 1;
                int position = after.searchFrom() < 0 ? request.count() + after.searchFrom() : after.searchFrom();
                for (; position > 0 && position < request.count() - 1; position += direction) {
                    if (request.get(position).is(after.keyword())) {
                        yield position + 1;
                    }
                }
                yield 0;
            }
        };
    }
}
