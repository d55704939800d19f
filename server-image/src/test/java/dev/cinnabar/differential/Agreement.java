package dev.cinnabar.differential;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.cinnabar.harness.Reply;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Gatherers;

/** Decides whether two unequal replies, neither of them an error, still say the same. */
interface Agreement {
    Agreement EQUAL = (_, _, _) -> false;

    /** For prose that each server words in its own way, such as HELP: some status lines. */
    Agreement ANY_LINES = (_, actual, _) -> actual instanceof Reply.Aggregate lines
            && !lines.elements().isEmpty()
            && lines.elements().stream().allMatch(Reply.Status.class::isInstance);

    /** The skew is the longest time so far between a command running on one server and on the other. */
    boolean holds(Reply expected, Reply actual, long skewMillis);

    /** The same items in any order. An item of a map, or of its flat RESP2 form, is two elements. */
    static Agreement anyOrder(int elementsPerItem) {
        return (expected, actual, _) -> expected instanceof Reply.Aggregate left
                && actual instanceof Reply.Aggregate right
                && left.shape() == right.shape()
                && counts(left, elementsPerItem).equals(counts(right, elementsPerItem));
    }

    /** A time that depends on when two commands ran, the one that set it and the one that reads it. */
    static Agreement duration(TimeUnit unit) {
        return (expected, actual, skewMillis) -> expected instanceof Reply.Int(long left)
                && actual instanceof Reply.Int(long right)
                && left >= 0
                && right >= 0
                && Math.abs(left - right) <= unit.convert(2 * skewMillis, TimeUnit.MILLISECONDS) + 1;
    }

    /** A deadline: exact if the command gave it as a point in time, and within the skew if as a duration. */
    static Agreement deadline(TimeUnit unit) {
        return (expected, actual, skewMillis) -> duration(unit).holds(expected, actual, skewMillis)
                && unit.toMillis(expected.integer()) < Deadlines.FIRST_ABSOLUTE_MILLIS;
    }

    static List<Reply> items(Reply aggregate, int elementsPerItem) {
        return aggregate.elements().stream()
                .gather(Gatherers.windowFixed(elementsPerItem))
                .map(item -> item.size() == 1 ? item.getFirst() : Reply.array(item.toArray(Reply[]::new)))
                .toList();
    }

    private static Map<Reply, Long> counts(Reply aggregate, int elementsPerItem) {
        return items(aggregate, elementsPerItem).stream().collect(groupingBy(identity(), counting()));
    }
}
